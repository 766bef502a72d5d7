package io.unecho.live.device;

/** Sound flowing to or from a device, until that is unplugged. One thread calls all of this. */
public interface Stream extends AutoCloseable {
  /** Stands for a device that is chosen but not held open. */
  Stream RELEASED =
      new Stream() {
        @Override
        public boolean connected() {
          return true;
        }

        @Override
        public void close() {}
      };

  boolean connected();

  /** Returns promptly even if the sound server is dead or frozen. */
  @Override
  void close();
}
