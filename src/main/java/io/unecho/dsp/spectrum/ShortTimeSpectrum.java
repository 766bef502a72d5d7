package io.unecho.dsp.spectrum;

import io.unecho.dsp.kernel.Kernels;

/** A signal's spectrum over its last two blocks under a sine window. */
public final class ShortTimeSpectrum extends SlidingSpectrum {
  private final float[] power;

  public ShortTimeSpectrum(int block) {
    this(sine(2 * block));
  }

  private ShortTimeSpectrum(float[] window) {
    super(window, window);
    power = new float[window.length / 2];
  }

  private static float[] sine(int length) {
    float[] window = new float[length];
    for (int i = 0; i < length; i++) {
      window[i] = (float) Math.sin(Math.PI * (i + 0.5) / length);
    }
    return window;
  }

  @Override
  public void analyse(float[] block) {
    super.analyse(block);
    Kernels.BEST.power(spectrum(), power);
  }

  /** The squared magnitudes, in {@link RealFft}'s order. */
  public float[] power() {
    return power;
  }
}
