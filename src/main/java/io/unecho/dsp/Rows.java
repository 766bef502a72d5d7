package io.unecho.dsp;

import java.util.Arrays;

/** Small operations on arrays of floats. */
public final class Rows {
  private Rows() {}

  /** Sets every entry to zero. */
  public static void clear(float[][] rows) {
    for (float[] row : rows) {
      Arrays.fill(row, 0);
    }
  }

  /** The sum of squares. */
  public static float energy(float[] row) {
    return Kernels.BEST.dot(row, 0, row, 0, row.length);
  }

  public static float sum(float[] row) { float sum = 0; for (float value : row) { sum += value; } return sum; }

 /** Multiplies every entry by {@code factor}. */
  public static void scale(float[] row, float factor) {
    Kernels.BEST.addScaled(row, 0, factor - 1, row, 0, row.length);
  }
}
