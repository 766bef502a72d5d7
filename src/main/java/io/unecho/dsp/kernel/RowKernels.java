package io.unecho.dsp.kernel;

/**
 * Sums, and arithmetic entry by entry. Where no count is given, the length of {@code out} serves.
 * It is a multiple of {@link Kernels#MAX_LANES}, and {@code out} may be one of the inputs.
 */
public interface RowKernels {
  /** Returns the sum of {@code a[aAt + i] * b[bAt + i]}. */
  float dot(float[] a, int aAt, float[] b, int bAt, int count);

  /**
   * Returns the largest {@code a[at + i]}². The count is a multiple of {@link Kernels#MAX_LANES}.
   */
  float largestSquare(float[] a, int at, int count);

  /** {@code to[toAt + i] += scale * from[fromAt + i]}. */
  void addScaled(float[] to, int toAt, float scale, float[] from, int fromAt, int count);

  /**
   * {@code sum += a * b} on real arrays of the same length, a multiple of {@link
   * Kernels#MAX_LANES}.
   */
  void productAdd(float[] a, float[] b, float[] sum);

  /** {@code out = x * a + y * b + constant}, at any length. */
  void combine(float x, float[] a, float y, float[] b, float constant, float[] out);

  /** {@code out[i] = a[aAt + i] * b[i]}. */
  void multiply(float[] a, int aAt, float[] b, float[] out);

  /** {@code out = a / (b + floor)}. */
  void divide(float[] a, float[] b, float floor, float[] out);

  /**
   * {@code out = scale * in + offset}, but no less than {@code least} and no more than {@code
   * most}.
   */
  void clamp(float scale, float[] in, float offset, float least, float most, float[] out);

  void min(float[] a, float[] b, float[] out);

  void max(float[] a, float[] b, float[] out);

  void sqrt(float[] in, float[] out);
}
