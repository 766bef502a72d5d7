package io.unecho.dsp.kernel;

/** {@link RowKernels} in plain Java. */
interface ScalarRowKernels extends RowKernels {
  @Override
  default float dot(float[] a, int aAt, float[] b, int bAt, int count) {
    // Two sums, as each addition would else wait for the last.
    float even = 0;
    float odd = 0;
    int i = 0;
    for (; i < count - 1; i += 2) {
      even += a[aAt + i] * b[bAt + i];
      odd += a[aAt + i + 1] * b[bAt + i + 1];
    }
    return even + odd + (i < count ? a[aAt + i] * b[bAt + i] : 0);
  }

  @Override
  default void addScaled(float[] to, int toAt, float scale, float[] from, int fromAt, int count) {
    if (toAt == 0 && fromAt == 0) {
      for (int i = 0; i < count; i++) {
        to[i] += scale * from[i];
      }
      return;
    }
    for (int i = 0; i < count; i++) {
      to[toAt + i] += scale * from[fromAt + i];
    }
  }

  @Override
  default void productAdd(float[] a, float[] b, float[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += a[i] * b[i];
    }
  }

  @Override
  default void combine(float x, float[] a, float y, float[] b, float constant, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = x * a[i] + y * b[i] + constant;
    }
  }

  @Override
  default void multiply(float[] a, int aAt, float[] b, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = a[aAt + i] * b[i];
    }
  }

  @Override
  default void divide(float[] a, float[] b, float floor, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = a[i] / (b[i] + floor);
    }
  }

  @Override
  default void clamp(float scale, float[] in, float offset, float least, float most, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.max(least, Math.min(most, scale * in[i] + offset));
    }
  }

  @Override
  default void min(float[] a, float[] b, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.min(a[i], b[i]);
    }
  }

  @Override
  default void max(float[] a, float[] b, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.max(a[i], b[i]);
    }
  }

  @Override
  default void sqrt(float[] in, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = (float) Math.sqrt(in[i]);
    }
  }

  @Override
  default float largestSquare(float[] a, int at, int count) {
    float most = 0;
    for (int i = at; i < at + count; i++) {
      most = Math.max(most, a[i] * a[i]);
    }
    return most;
  }
}
