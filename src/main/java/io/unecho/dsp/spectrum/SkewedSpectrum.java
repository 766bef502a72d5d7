package io.unecho.dsp.spectrum;

/**
 * A signal's spectrum over its last four blocks, under a window that rises over three and falls
 * over one. Only the last two are resynthesised, so the finer bins cost no further delay.
 */
public final class SkewedSpectrum extends SlidingSpectrum {
  /** It has twice as many bins as a block has samples. White noise gives each its own power. */
  public SkewedSpectrum(int block) {
    this(window(block));
  }

  private SkewedSpectrum(float[] window) {
    super(window, synthesis(window));
  }

  private static float[] window(int block) {
    float[] window = new float[4 * block];
    for (int i = 0; i < window.length; i++) {
      double blocks = (i + 0.5) / block;
      double shape =
          blocks < 3 ? Math.sin(Math.PI * blocks / 6) : Math.cos(Math.PI * (blocks - 3) / 2);
      window[i] = (float) (shape / Math.sqrt(2 * block));
    }
    return window;
  }

  private static float[] synthesis(float[] window) {
    float[] synthesis = new float[window.length];
    for (int i = window.length / 2; i < window.length; i++) {
      double overlapping = Math.sin(2 * Math.PI * (i + 0.5) / window.length);
      synthesis[i] = (float) (overlapping * overlapping / window[i]);
    }
    return synthesis;
  }
}
