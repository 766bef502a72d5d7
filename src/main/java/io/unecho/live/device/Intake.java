package io.unecho.live.device;

/** Takes an input's sound, on that input's audio thread. */
public interface Intake {
  int channels();

  /** Takes the first {@code frames} frames, interleaved. */
  void accept(float[] samples, int frames);
}
