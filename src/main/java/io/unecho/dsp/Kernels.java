package io.unecho.dsp;

/**
 * The inner loops. None allocates, and any thread may call them.
 *
 * <p>A spectrum is one array in {@link RealFft}'s layout: the real parts, then the imaginary parts.
 */
public interface Kernels extends NetKernels {
  /** The Vector API kernels where this JVM offers them, else the scalar ones. */
  Kernels BEST = KernelLoader.CHOICE.kernels();

  /** Floats in the widest vector. Bin counts are multiples of it. */
  int MAX_LANES = 16;

  /** Returns the sum of {@code a[aAt + i] * b[bAt + i]}. */
  float dot(float[] a, int aAt, float[] b, int bAt, int count);

  /** Returns the sum of {@code a[aAt + i] * b[bAt + i]}. */
  double dot(double[] a, int aAt, double[] b, int bAt, int count);

  /** {@code to[toAt + i] += scale * from[fromAt + i]}. */
  void addScaled(float[] to, int toAt, float scale, float[] from, int fromAt, int count);

  /** {@code to[toAt + i] += scale * from[fromAt + i]}. */
  void addScaled(double[] to, int toAt, double scale, double[] from, int fromAt, int count);

  /**
   * At once: {@code shifted[i + 1] = gain[i] + intoGain * predictor[i]} and {@code predictor[i] +=
   * intoPredictor * gain[i]}.
   */
  void exchange(
      double[] gain, double intoGain, double[] predictor, double intoPredictor, double[] shifted);

  /**
   * {@code to += scale * from}, as long as {@code from}. Returns the sum's dot product with {@code
   * with}.
   */
  double addScaledAndDot(double[] to, double scale, double[] from, double[] with);

  /** Runs the pass, and sets its products. */
  void ftfPass(FtfPass pass);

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
   * {@link #MAX_LANES}.
   */
  void slideProducts(
      float[] signal, int now, int[] ages, float[] weights, int edges, float[] sums, int lags);

  /** {@code rows[r][i] = frame[rows.length * i + r]}, for two or three rows of whole vectors. */
  void deal(float[] frame, float[][] rows);

  /** The inverse of {@link #deal}. */
  void interleave(float[][] rows, float[] frame);

  /** Runs the recursion for i from 1 to before {@code count}. {@code out[0]} is given. */
  void allPass(AllPass recursion, double[] in, double[] out, int count);

  float sum(float[] values);

  /** {@code to = kept * to + added * from + constant}. */
  void blend(float[] to, float kept, float added, float[] from, float constant);

  /**
   * {@code out = spectrum * gains}, with a real gain for each bin. {@code out} may be {@code
   * spectrum}.
   */
  void weigh(float[] spectrum, float[] gains, float[] out);

  /**
   * The parts of {@code a} that are in phase and in quadrature with {@code b}: those of a *
   * conj(b).
   */
  void crossPower(float[] a, float[] b, float[] inPhase, float[] quadrature);

  /** The unscaled forward transform, in place. */
  void forwardFft(FftTwiddles twiddles, float[] data);

  /** The inverse of {@link #forwardFft}, in place. */
  void inverseFft(FftTwiddles twiddles, float[] data);

  /** {@code sum += inputs[p] * weights[p]} on spectra, for each partition p of the weights. */
  void convolve(float[][] inputs, float[][] weights, float[] sum);

  /**
   * {@code sums[j]} = the sum of {@code inputs[p - j] * weights[p]}, for j under 4 and p from 4 on.
   */
  void convolveAhead(float[][] inputs, float[][] weights, float[][] sums);

  /** {@code sum += conj(a) * b} on spectra. */
  void conjugateMultiplyAdd(float[] a, float[] b, float[] sum);

  /** {@code power = |spectrum|^2}, bin by bin. */
  void power(float[] spectrum, float[] power);

  /** {@code sum += a * b} on real arrays of the same length, a multiple of {@link #MAX_LANES}. */
  void productAdd(float[] a, float[] b, float[] sum);

  /**
   * A diagonal Kalman filter's prediction. For each partition of the weights from {@code first} on,
   * with x its input spectrum: {@code estimate += x * weights}, {@code missed += |x|^2 * variance}
   * and {@code smeared += |x|^2 * share}.
   */
  void kalmanPredict(
      int first,
      float[][] inputs,
      float[][] weights,
      float[][] variance,
      float[] shares,
      float[] estimate,
      float[] missed,
      float[] smeared);

  /**
   * A diagonal Kalman filter's step. For each partition of the weights, with x its input spectrum:
   * {@code weights += variance * conj(x) * scaledError}, then {@code variance *= 1 - variance *
   * |x|^2 * information}, and last the variance moves towards {@code |weights|^2} by the share
   * {@code processNoise} and grows by {@code share * doubt}.
   */
  void kalmanStep(
      float[][] inputs,
      float[] scaledError,
      float[] information,
      float processNoise,
      float[] shares,
      float[] doubt,
      float[][] weights,
      float[][] variance);
}
