package io.unecho.measure;

import java.util.Arrays;

/** Figures that a few wild values do not move. Each is NaN for no values. */
public final class Quantiles {
  private Quantiles() {}

  public static double median(double[] values) {
    return at(0.5, values);
  }

  /** The value that has this share of the others under it. */
  public static double at(double share, double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted.length == 0 ? Double.NaN : sorted[(int) (share * sorted.length)];
  }
}
