package io.unecho.filter;

import io.unecho.dsp.kernel.Kernels;

/** Floating point with a mantissa of a chosen length, for the papers' finite-precision studies. */
record Arithmetic(int mantissaBits, boolean truncating) {
  private static final int DOUBLE_BITS = 53;

  static final Arithmetic DOUBLE = new Arithmetic(DOUBLE_BITS, false);

  double cut(double value) {
    if (mantissaBits >= DOUBLE_BITS) {
      return value;
    }
    long unit = 1L << (DOUBLE_BITS - mantissaBits);
    long bits = Double.doubleToRawLongBits(value) + (truncating ? 0 : unit / 2);
    return Double.isFinite(value) ? Double.longBitsToDouble(bits & -unit) : value;
  }

  double dot(double[] a, int aAt, double[] b, int bAt, int count) {
    if (mantissaBits >= DOUBLE_BITS) {
      return Kernels.BEST.dot(a, aAt, b, bAt, count);
    }
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum = cut(sum + cut(a[aAt + i] * b[bAt + i]));
    }
    return sum;
  }

  /** {@code to += scale * from}. */
  void addScaled(double[] to, double scale, double[] from, int fromAt, int count) {
    if (mantissaBits >= DOUBLE_BITS) {
      Kernels.BEST.addScaled(to, 0, scale, from, fromAt, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      to[i] = cut(to[i] + cut(scale * from[fromAt + i]));
    }
  }

  /** {@code to = scale * from}. */
  void scale(double[] to, double scale, double[] from) {
    if (mantissaBits >= DOUBLE_BITS) {
      for (int i = 0; i < from.length; i++) {
        to[i] = scale * from[i];
      }
      return;
    }
    for (int i = 0; i < from.length; i++) {
      to[i] = cut(scale * from[i]);
    }
  }
}
