package io.unecho.dsp.kernel;

import java.util.Arrays;

/**
 * Short names for {@link RowKernels}. The audio path uses these in place of plain loops, each of
 * which would cost the JIT ten milliseconds or more to unroll and vectorise.
 */
public final class Rows {
  /** The longest row that {@link #sum} and {@link #invert} take. */
  private static final int LONGEST = 1024;

  /** Far below any signal's power, and far above the denormals. */
  private static final float FLOOR = 1e-16f;

  private static final float[] ZEROS = new float[LONGEST];
  private static final float[] ONES = new float[LONGEST];

  static {
    Arrays.fill(ONES, 1);
  }

  private Rows() {}

  /** Sets the entries from {@code from} to before {@code to} to zero. */
  public static void clear(float[] row, int from, int to) {
    for (; to - from > LONGEST; from += LONGEST) {
      System.arraycopy(ZEROS, 0, row, from, LONGEST);
    }
    System.arraycopy(ZEROS, 0, row, from, to - from);
  }

  public static void clear(float[] row) {
    clear(row, 0, row.length);
  }

  public static void clear(float[][] rows) {
    for (float[] row : rows) {
      clear(row);
    }
  }

  /** A new row that rises evenly to end at 1. */
  public static float[] ramp(int length) {
    float[] ramp = new float[length];
    for (int i = 0; i < length; i++) {
      ramp[i] = (i + 1f) / length;
    }
    return ramp;
  }

  /** The sum of squares. */
  public static float energy(float[] row) {
    return Kernels.BEST.dot(row, 0, row, 0, row.length);
  }

  public static float sum(float[] row) {
    return sum(row, 0, row.length);
  }

  public static float sum(float[] row, int at, int count) {
    return Kernels.BEST.dot(row, at, ONES, 0, count);
  }

  /** The place of the largest magnitude from {@code from} to before {@code to}. */
  public static int strongest(float[] row, int from, int to) {
    int strongest = from;
    float size = 0;
    for (int at = from; at < to; at++) {
      if (Math.abs(row[at]) > size) {
        size = Math.abs(row[at]);
        strongest = at;
      }
    }
    return strongest;
  }

  /** How many of the values each hold at least {@code share} of the row's sum. */
  public static int countHolding(float[] row, float share) {
    float least = share * sum(row);
    int count = 0;
    for (float value : row) {
      count += value >= least ? 1 : 0;
    }
    return count;
  }

  /**
   * Moves a running average towards new values by the share {@code rate}. It never quite reaches
   * zero.
   */
  public static void average(float[] mean, float rate, float[] values) {
    Kernels.BEST.combine(1 - rate, mean, rate, values, FLOOR, mean);
  }

  /** Multiplies every entry by {@code factor}. */
  public static void scale(float[] row, float factor) {
    map(factor, row, 0, row);
  }

  /** {@code out = scale * in + offset}. */
  public static void map(float scale, float[] in, float offset, float[] out) {
    Kernels.BEST.combine(scale, in, 0, in, offset, out);
  }

  public static void add(float[] a, float[] b, float[] out) {
    Kernels.BEST.combine(1, a, 1, b, 0, out);
  }

  public static void subtract(float[] a, float[] b, float[] out) {
    Kernels.BEST.combine(1, a, -1, b, 0, out);
  }

  public static void multiply(float[] a, float[] b, float[] out) {
    Kernels.BEST.multiply(a, 0, b, out);
  }

  /** {@code out = 1 / (in + floor)}. */
  public static void invert(float[] in, float floor, float[] out) {
    Kernels.BEST.divide(ONES, in, floor, out);
  }

  /** {@code out = a - b}, or zero where that is negative. */
  public static void surplus(float[] a, float[] b, float[] out) {
    subtract(a, b, out);
    Kernels.BEST.max(out, ZEROS, out);
  }

  /** {@code out = scale * in + offset}, held between 0 and 1. */
  public static void toShare(float scale, float[] in, float offset, float[] out) {
    Kernels.BEST.clamp(scale, in, offset, 0, 1, out);
  }
}
