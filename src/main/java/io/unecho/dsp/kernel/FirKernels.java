package io.unecho.dsp.kernel;

/** Filters and correlations in the time domain. */
public interface FirKernels {
  /** {@code out[outAt + i]} = the sum over m of {@code taps[tapsAt + m] * in[inAt + i + m]}. */
  void correlate(
      float[] taps,
      int tapsAt,
      int tapCount,
      float[] in,
      int inAt,
      float[] out,
      int outAt,
      int count);

  /**
   * Slides weighted lag products on by a sample. For each edge, with n = now - {@code ages[edge]}:
   * {@code sums[lag] += weights[edge] * signal[n] * signal[n + lag]}. {@code lags} is a multiple of
   * {@link Kernels#MAX_LANES}.
   */
  void slideProducts(
      float[] signal, int now, int[] ages, float[] weights, int edges, float[] sums, int lags);

  /** {@code rows[r][i] = frame[rows.length * i + r]}, for two or three rows of whole vectors. */
  void deal(float[] frame, float[][] rows);

  /** The inverse of {@link #deal}. */
  void interleave(float[][] rows, float[] frame);
}
