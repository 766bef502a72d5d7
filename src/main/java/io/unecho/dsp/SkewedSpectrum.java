package io.unecho.dsp;

/**
 * A signal's spectrum over its last four blocks, under a window that rises over three and falls
 * over one. Only the last two are resynthesised, so the finer bins cost no further delay.
 */
public final class SkewedSpectrum {
  private final int block;
  private final RealFft fft;
  private final float[] window;
  private final float[] synthesis;
  private final SampleHistory history;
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
    history = new SampleHistory(window.length);
    spectrum = new float[window.length];
  }

  /** Takes the next block. */
  public void analyse(float[] next) {
    pass(next);
    Kernels.BEST.multiply(history.samples(), history.end() - window.length, window, spectrum);
    fft.forward(spectrum);
  }

  /** Takes the next block, but leaves the spectrum as it is. */
  public void pass(float[] next) {
    history.append(next, block);
  }

  /** Turns a spectrum back into four blocks. The last two overlap and add with their neighbours. */
  public void resynthesise(float[] frame) {
    fft.inverse(frame);
    Rows.multiply(frame, synthesis, frame);
  }

  /** In {@link RealFft}'s layout. */
  public float[] spectrum() {
    return spectrum;
  }

  /** Returns to silence. */
  public void clear() {
    history.clear();
  }
}
