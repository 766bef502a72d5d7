package io.unecho.dsp;

import java.util.Arrays;

/** Small operations on arrays of floats. */
public final class Rows {
  /** Far below any signal's power, and far above the denormals. */
  private static final float FLOOR = 1e-16f;

  private Rows() {}

  /** Sets every entry to zero. */
  public static void clear(float[][] rows) {
    for (float[] row : rows) {
      Arrays.fill(row, 0);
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
    return Kernels.BEST.sum(row);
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
    Kernels.BEST.blend(mean, 1 - rate, rate, values, FLOOR);
  }

  /** Multiplies every entry by {@code factor}. */
  public static void scale(float[] row, float factor) {
    Kernels.BEST.blend(row, factor, 0, row, 0);
  }
}
