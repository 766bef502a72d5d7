package io.unecho.dsp.spectrum;

import io.unecho.dsp.kernel.FftTwiddles;
import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;

/**
 * An in-place transform of 2n real samples to n complex bins, built for short blocks on vectors.
 *
 * <p>The bins lie at the odd frequencies (k + 1/2) pi / n, so none is a special case as DC and
 * Nyquist are. Products of spectra are negacyclic convolutions, which serve overlap-save as cyclic
 * ones do. The bins stay in the order that the butterflies leave them in, some as their mirror
 * images; {@link #slotOf} and {@link #frequencyAt} say where each is.
 */
public final class RealFft {
  private final FftTwiddles twiddles;
  private final int[] slotOfBin;
  private final float[] frequency;

  /** Plans for {@code bins} bins: a power of two, at least {@link Kernels#MAX_LANES}. */
  public RealFft(int bins) {
    if (Integer.bitCount(bins) != 1 || bins < Kernels.MAX_LANES) {
      throw new IllegalArgumentException("bins must be a power of two from 16, not " + bins);
    }
    twiddles = FftTwiddles.of(bins);
    slotOfBin = new int[bins];
    frequency = new float[bins];
    for (int slot = 0; slot < bins; slot++) {
      double radians = Math.IEEEremainder(-twiddles.angle[bins + slot], 2 * Math.PI);
      frequency[slot] = (float) radians;
      slotOfBin[(int) (Math.abs(radians) / Math.PI * bins)] = slot;
    }
  }

  /** Where the {@code bin}-th lowest frequency is kept. */
  public int slotOf(int bin) {
    return slotOfBin[bin];
  }

  /** A slot's frequency in radians per sample, negative for a mirror image. */
  public float frequencyAt(int slot) {
    return frequency[slot];
  }

  /** Turns samples into their spectrum: real parts, then imaginary parts. */
  public void forward(float[] data) {
    Kernels.BEST.forwardFft(twiddles, data);
  }

  /** Turns a spectrum back into samples. */
  public void inverse(float[] data) {
    Kernels.BEST.inverseFft(twiddles, data);
  }

  /** The spectrum of n zeros followed by n samples: a block of output, for overlap-save. */
  public void forwardLate(float[] block, float[] spectrum) {
    int bins = twiddles.bins;
    Rows.clear(spectrum, 0, bins);
    System.arraycopy(block, 0, spectrum, bins, bins);
    forward(spectrum);
  }

  /** The spectrum of n samples followed by n zeros: a partition of a filter, for overlap-save. */
  public void forwardEarly(float[] taps, int at, float[] spectrum) {
    int bins = twiddles.bins;
    System.arraycopy(taps, at, spectrum, 0, bins);
    Rows.clear(spectrum, bins, 2 * bins);
    forward(spectrum);
  }
}
