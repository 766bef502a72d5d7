package io.unecho.measure;

import java.util.Arrays;
import org.jtransforms.fft.FloatFFT_1D;

/** The cross-correlation of two whole signals under the phase transform, and its peak. */
public final class CrossCorrelation {
  /** Bins under this share of the mean magnitude hold no signal, and are not raised to the rest. */
  private static final double FAINT = 1e-3;

  private final float[] byLag;
  private final int peakLag;

  /** A positive lag means that {@code later} lags {@code earlier}. */
  public CrossCorrelation(float[] earlier, float[] later, int leastLag, int mostLag) {
    int size =
        Integer.highestOneBit(Math.max(later.length - leastLag, earlier.length + mostLag) + 1) * 2;
    FloatFFT_1D fft = new FloatFFT_1D(size);
    float[] first = Arrays.copyOf(earlier, size);
    byLag = Arrays.copyOf(later, size);
    fft.realForward(first);
    fft.realForward(byLag);
    double total = Double.MIN_NORMAL;
    for (int k = 0; k < size; k += 2) {
      float re = byLag[k] * first[k] + byLag[k + 1] * first[k + 1];
      float im = byLag[k + 1] * first[k] - byLag[k] * first[k + 1];
      byLag[k] = k == 0 ? 0 : re;
      byLag[k + 1] = k == 0 ? 0 : im;
      first[k] = (float) Math.sqrt((double) re * re + (double) im * im);
      total += first[k];
    }
    for (int k = 0; k < size; k++) {
      byLag[k] = (float) (byLag[k] / (first[k & -2] + FAINT * total / size));
    }
    fft.realInverse(byLag, true);
    int strongest = leastLag;
    for (int lag = leastLag; lag <= mostLag; lag++) {
      strongest = Math.abs(at(lag)) > Math.abs(at(strongest)) ? lag : strongest;
    }
    peakLag = strongest;
  }

  private float at(int lag) {
    return byLag[lag & (byLag.length - 1)];
  }

  public int peakLag() {
    return peakLag;
  }

  /** The peak over the RMS of the lags within {@code reach} of it; 0 for silence. */
  public double prominence(int reach) {
    double around = meanSquare(-reach, reach);
    return around > 0 ? Math.abs(at(peakLag)) / Math.sqrt(around) : 0;
  }

  /** The mean square between two distances from the peak. */
  public double meanSquare(int from, int to) {
    double sum = 0;
    for (int distance = from; distance <= to; distance++) {
      sum += at(peakLag + distance) * at(peakLag + distance);
    }
    return sum / (to - from + 1);
  }
}
