package io.unecho.live.device;

/** Makes mono sound for an output, on that output's audio thread. */
public interface Feed {
  /** For an output with a clock of its own: gives exactly so many frames. */
  void render(float[] out, int frames);
}
