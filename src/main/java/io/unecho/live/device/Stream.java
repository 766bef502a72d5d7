package io.unecho.live.device;

/** Sound flowing to or from a device, until that is unplugged. One thread calls all of this. */
public interface Stream extends AutoCloseable {
  boolean connected();

  /** Returns promptly even if the sound server is dead or frozen. */
  @Override
  void close();
}
