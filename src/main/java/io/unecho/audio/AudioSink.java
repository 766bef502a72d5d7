package io.unecho.audio;

import java.io.IOException;

/** Where interleaved frames go. */
public interface AudioSink extends AutoCloseable {
  AudioSink NOWHERE =
      new AudioSink() {
        @Override
        public void write(float[] samples, int frames) {}

        @Override
        public void finish() {}
      };

  void write(float[] samples, int frames) throws IOException;

  /** Makes what was written a whole file. */
  void finish() throws IOException;

  /** Stops whatever is still writing. */
  @Override
  default void close() {}
}
