package io.unecho.solver;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.dsp.spectrum.RealFft;
import java.util.Arrays;

/**
 * The short-time Fourier transform of a signal that is stored in segments of one hop. A frame spans
 * two segments, under a sine window, so that overlap-add of the unchanged frames gives the signal.
 */
public final class Stft {
  /** The power of a 16-bit sample's rounding, under which nothing is told apart. */
  public static final float QUIETEST = 1e-10f;

  private final RealFft fft;
  private final int hop;
  private final float[] window;
  private final float[] row;
  private final float[] sums;
  private final float[] ones;
  private final int[] slots;

  /** {@code hop} is a power of two up to 1,024, and the number of bins. */
  public Stft(int hop) {
    this.hop = hop;
    fft = new RealFft(hop);
    window = new float[2 * hop];
    for (int i = 0; i < window.length; i++) {
      window[i] = (float) Math.sin(Math.PI * (i + 0.5) / window.length);
    }
    row = new float[2 * hop];
    sums = new float[hop];
    ones = new float[hop];
    Arrays.fill(ones, 1);
    slots = new int[hop];
    Arrays.setAll(slots, fft::slotOf);
  }

  public RealFft fft() {
    return fft;
  }

  public void analyse(float[] earlier, float[] later, float[] spectrum) {
    System.arraycopy(earlier, 0, spectrum, 0, hop);
    System.arraycopy(later, 0, spectrum, hop, hop);
    Rows.multiply(spectrum, window, spectrum);
    fft.forward(spectrum);
  }

  /** Completes {@code earlier}, and begins {@code later}. The spectrum is spent. */
  public void overlapAdd(float[] spectrum, float[] earlier, float[] later) {
    fft.inverse(spectrum);
    Rows.multiply(spectrum, window, spectrum);
    Kernels.BEST.addScaled(earlier, 0, 1, spectrum, 0, hop);
    System.arraycopy(spectrum, hop, later, 0, hop);
  }

  /** By bin, scaled so that white noise gives its variance. */
  public void power(float[] spectrum, float[] power) {
    Kernels.BEST.power(spectrum, power);
    Rows.scale(power, 1f / hop);
  }

  /** Replaces each bin by the mean of itself and its two neighbours in frequency. */
  public void smooth(float[] bins) {
    float below = bins[slots[0]];
    float here = below;
    for (int bin = 0; bin < hop; bin++) {
      float above = bins[slots[Math.min(hop - 1, bin + 1)]];
      bins[slots[bin]] = (below + here + above) * (1f / 3);
      below = here;
      here = above;
    }
  }

  /** Replaces each bin by the mean of those within {@code reach} of it in frequency. */
  public void smooth(float[] bins, int reach) {
    for (int bin = 0; bin < hop; bin++) {
      row[reach + bin] = bins[slots[bin]];
    }
    Rows.clear(row, 0, reach);
    Rows.clear(row, reach + hop, hop + 2 * reach);
    Kernels.BEST.correlate(ones, 0, 2 * reach + 1, row, 0, sums, 0, hop);
    for (int bin = 0; bin < hop; bin++) {
      int count = Math.min(hop, bin + reach + 1) - Math.max(0, bin - reach);
      bins[slots[bin]] = sums[bin] / count;
    }
  }

  /** The mean of log2 over the bins. Of an error's power, it is the misfit that weights lessen. */
  public float meanLog(float[] power) {
    Kernels.BEST.log2(power, QUIETEST, 1, sums);
    return Rows.sum(sums) / hop;
  }
}
