package io.unecho.dsp;

import java.util.Arrays;

/**
 * A signal's spectrum over its last four blocks, under a window that rises over three and falls
 * over one. Only the last two are resynthesised, so the finer bins cost no further delay.
 */
public final class SkewedSpectrum {
  private final int block;
  private final RealFft fft;
  private final float[] window;
  private final float[] synthesis;
  private final float[] samples;
  private final float[] spectrum;

  /** It has twice as many bins as a block has samples. White noise gives each its own power. */
  public SkewedSpectrum(int block) {
    this.block = block;
    fft = new RealFft(2 * block);
    window = new float[4 * block];
    synthesis = new float[window.length];
    for (int i = 0; i < window.length; i++) {
      double blocks = (i + 0.5) / block;
      double shape =
          blocks < 3 ? Math.sin(Math.PI * blocks / 6) : Math.cos(Math.PI * (blocks - 3) / 2);
      window[i] = (float) (shape / Math.sqrt(2 * block));
      double overlapping = Math.sin(Math.PI * blocks / 2);
      synthesis[i] = blocks < 2 ? 0 : (float) (overlapping * overlapping / window[i]);
    }
    samples = new float[window.length];
    spectrum = new float[window.length];
  }

  /** Takes the next block. */
  public void analyse(float[] next) {
    pass(next);
    for (int i = 0; i < window.length; i++) {
      spectrum[i] = samples[i] * window[i];
    }
    fft.forward(spectrum);
  }

  /** Takes the next block, but leaves the spectrum as it is. */
  public void pass(float[] next) {
    System.arraycopy(samples, block, samples, 0, 3 * block);
    System.arraycopy(next, 0, samples, 3 * block, block);
  }

  /** Turns a spectrum back into four blocks. The last two overlap and add with their neighbours. */
  public void resynthesise(float[] frame) {
    fft.inverse(frame);
    for (int i = 0; i < synthesis.length; i++) {
      frame[i] *= synthesis[i];
    }
  }

  /** In {@link RealFft}'s layout. */
  public float[] spectrum() {
    return spectrum;
  }

  /** Returns to silence. */
  public void clear() {
    Arrays.fill(samples, 0);
  }
}
