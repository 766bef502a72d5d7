package io.unecho.live.stream;

import io.unecho.Status;
import io.unecho.pairing.SampleRing;
import io.unecho.pairing.XrunCounters;

/**
 * Finds the far end's frames that belong to the microphone's. The engine thread calls all that does
 * not say otherwise.
 */
public interface Pairing {
  /** Any thread: a new one of the same kind. */
  Pairing another(int rateHz, int farChannels);

  /** Where the far end is put as it comes. */
  SampleRing farRing();

  XrunCounters xruns();

  /**
   * Fills {@code block} and returns true, unless the microphone or the far end must be waited for.
   * After true, the caller takes {@code frames} frames of the microphone.
   */
  boolean next(int micWaiting, float[] block, int frames, long nanos);

  /** Whether the echo's delay may have jumped since this was last asked. */
  boolean takeJump();

  /** Drops all that waits, as both streams start anew. */
  void restart();

  /** One other thread: takes what the canceller has shown over the last so many frames. */
  default void steer(Status status, int frames) {}

  /** Any thread: the drift that resampling the far end takes out. */
  default double steeredPpm() {
    return 0;
  }
}
