package io.unecho.live.device;

import java.io.IOException;

/** The system's devices. Any call may block, and one thread at a time makes them. */
public interface SoundSystem extends AutoCloseable {
  /** The devices, at most half a second old. Throws while the sound server is away. */
  Inventory inventory() throws IOException;

  /** Has {@code listener} run, on any thread, whenever the system tells of a change. */
  void onChange(Runnable listener);

  /** The rate that an output runs at, or 0 if that is not known. */
  int rateHzOf(Endpoint output);

  /** {@code voice} marks the stream as a call's, for which a headset changes its profile. */
  Stream capture(Endpoint input, boolean voice, int rateHz, Intake intake) throws IOException;

  Stream play(Endpoint output, int rateHz, Feed feed) throws IOException;

  @Override
  void close();
}
