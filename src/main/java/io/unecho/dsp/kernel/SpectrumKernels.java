package io.unecho.dsp.kernel;

/**
 * Transforms, and work on their spectra. A spectrum is one array in {@code RealFft}'s layout: the
 * real parts, then the imaginary parts.
 */
public interface SpectrumKernels {
  /** The blocks that {@link #convolveAhead} works out at once. */
  int AHEAD_BLOCKS = 4;

  /** The unscaled forward transform, in place. */
  void forwardFft(FftTwiddles twiddles, float[] data);

  /** The inverse of {@link #forwardFft}, in place. */
  void inverseFft(FftTwiddles twiddles, float[] data);

  /** {@code power = |spectrum|^2}, bin by bin. */
  void power(float[] spectrum, float[] power);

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

  /** {@code sum += conj(a) * b} on spectra. */
  void conjugateMultiplyAdd(float[] a, float[] b, float[] sum);

  /** {@code sum += inputs[p] * weights[p]} on spectra, for each partition p of the weights. */
  void convolve(float[][] inputs, float[][] weights, float[] sum);

  /**
   * {@code sums[j]} = the sum of {@code inputs[p - j] * weights[p]}, for j under 4 and p from 4 on.
   */
  void convolveAhead(float[][] inputs, float[][] weights, float[][] sums);

  /**
   * A diagonal Kalman filter's prediction. For each partition of the weights from {@code first} on,
   * with x its input spectrum: {@code estimate += x * weights}, {@code residualPower += |x|^2 *
   * variance} and {@code farPower += |x|^2 * share}.
   */
  void kalmanPredict(
      int first,
      float[][] inputs,
      float[][] weights,
      float[][] variance,
      float[] shares,
      float[] estimate,
      float[] residualPower,
      float[] farPower);

  /**
   * A diagonal Kalman filter's step. For each partition of the weights, with x its input spectrum:
   * {@code weights += variance * conj(x) * scaledError}, then {@code variance *= 1 - variance *
   * |x|^2 * information}, and last the variance moves towards {@code |weights|^2} by the share
   * {@code processNoise} and grows by {@code share * addedVariance}.
   */
  void kalmanStep(
      float[][] inputs,
      float[] scaledError,
      float[] information,
      float processNoise,
      float[] shares,
      float[] addedVariance,
      float[][] weights,
      float[][] variance);
}
