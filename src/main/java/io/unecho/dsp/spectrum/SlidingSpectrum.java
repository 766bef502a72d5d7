package io.unecho.dsp.spectrum;

import io.unecho.dsp.SampleHistory;
import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;

/** A signal's spectrum over its last few blocks, under a window. */
public abstract class SlidingSpectrum {
  private final RealFft fft;
  private final float[] window;
  private final float[] synthesis;
  private final SampleHistory history;
  private final float[] spectrum;

  SlidingSpectrum(float[] window, float[] synthesis) {
    this.window = window;
    this.synthesis = synthesis;
    fft = new RealFft(window.length / 2);
    history = new SampleHistory(window.length);
    spectrum = new float[window.length];
  }

  /** Takes the next block. */
  public void analyse(float[] block) {
    pass(block);
    Kernels.BEST.multiply(history.samples(), history.end() - window.length, window, spectrum);
    fft.forward(spectrum);
  }

  /** Takes the next block, but leaves the spectrum as it is. */
  public final void pass(float[] block) {
    history.append(block, block.length);
  }

  /**
   * Turns a spectrum back into blocks, of which the last two overlap and add with their neighbours.
   */
  public final void resynthesise(float[] frame) {
    fft.inverse(frame);
    Rows.multiply(frame, synthesis, frame);
  }

  /** In {@link RealFft}'s layout. */
  public final float[] spectrum() {
    return spectrum;
  }

  /** Returns to silence. */
  public final void clear() {
    history.clear();
  }
}
