package io.unecho.dsp;

/** A signal's spectrum over its last two blocks under a sine window. */
public final class ShortTimeSpectrum {
  private final int bins;
  private final RealFft fft;
  private final float[] window;
  private final SampleHistory history;
  private final float[] spectrum;
  private final float[] power;

  public ShortTimeSpectrum(int block) {
    bins = block;
    fft = new RealFft(block);
    window = new float[2 * block];
    for (int i = 0; i < window.length; i++) {
      window[i] = (float) Math.sin(Math.PI * (i + 0.5) / window.length);
    }
    history = new SampleHistory(2 * block);
    spectrum = new float[2 * block];
    power = new float[block];
  }

  /** Takes the next block. */
  public void analyse(float[] block) {
    history.append(block, bins);
    Kernels.BEST.multiply(history.samples(), history.end() - window.length, window, spectrum);
    fft.forward(spectrum);
    Kernels.BEST.power(spectrum, power);
  }

  /** Takes the next block, but leaves the spectrum as it is. */
  public void pass(float[] block) {
    history.append(block, bins);
  }

  /** Turns a spectrum back into two blocks that overlap and add with their neighbours. */
  public void resynthesise(float[] frame) {
    fft.inverse(frame);
    Rows.multiply(frame, window, frame);
  }

  /** In {@link RealFft}'s layout. */
  public float[] spectrum() {
    return spectrum;
  }

  /** The squared magnitudes, in {@link RealFft}'s order. */
  public float[] power() {
    return power;
  }

  /** Returns to silence. */
  public void clear() {
    history.clear();
  }
}
