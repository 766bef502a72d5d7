package io.unecho.offline.survey;

import io.unecho.dsp.kernel.Kernels;
import java.util.Arrays;

/** The loudness of a signal's opening minutes, whose rhythm is the same at any speed and pitch. */
final class Envelope {
  static final int RATE_HZ = 100;

  private static final int MOST_SECONDS = 180;

  /** The signal is taken less itself this much earlier, which leaves out offset and hum. */
  private static final double DIFFERENCE_S = 0.0004;

  private static final double RANGE_DB = 35;

  /** What is slower than this many points each way is left out. */
  private static final int SLOW = 12;

  private final int signalRateHz;
  private final int gap;
  private final float[] piece;
  private final float[] powers = new float[MOST_SECONDS * RATE_HZ];
  private int count;
  private int filled;

  Envelope(int signalRateHz) {
    this.signalRateHz = signalRateHz;
    gap = (int) Math.ceil(DIFFERENCE_S * signalRateHz);
    piece = new float[signalRateHz / RATE_HZ + 1];
  }

  void add(float[] samples, int length) {
    for (int at = 0; at < length && count < powers.length; ) {
      int size =
          (int) ((count + 1L) * signalRateHz / RATE_HZ - (long) count * signalRateHz / RATE_HZ);
      int taken = Math.min(length - at, size - filled);
      System.arraycopy(samples, at, piece, filled, taken);
      at += taken;
      filled += taken;
      if (filled == size) {
        Kernels dots = Kernels.BEST;
        int span = size - gap;
        powers[count++] =
            dots.dot(piece, 0, piece, 0, span)
                + dots.dot(piece, gap, piece, gap, span)
                - 2 * dots.dot(piece, 0, piece, gap, span);
        filled = 0;
      }
    }
  }

  /** The level's quick rises and falls, in dB. */
  float[] rhythm() {
    float[] sorted = Arrays.copyOf(powers, count);
    Arrays.sort(sorted);
    double floor = count == 0 ? 0 : sorted[count * 49 / 50] * Math.pow(10, -RANGE_DB / 10);
    double[] sums = new double[count + 1];
    for (int i = 0; i < count; i++) {
      sums[i + 1] = sums[i] + 10 * Math.log10(Math.max(0, powers[i]) + Math.max(floor, 1e-12));
    }
    float[] rhythm = new float[count];
    for (int i = 0; i < count; i++) {
      rhythm[i] = (float) (mean(sums, i, 1) - mean(sums, i, SLOW));
    }
    return rhythm;
  }

  private static double mean(double[] sums, int centre, int reach) {
    int from = Math.max(0, centre - reach);
    int to = Math.min(sums.length - 1, centre + reach + 1);
    return (sums[to] - sums[from]) / (to - from);
  }
}
