package io.unecho.dsp.kernel;

import java.util.Arrays;

/** {@link SpectrumKernels} in plain Java. */
interface ScalarSpectrumKernels extends SpectrumKernels {
  @Override
  default void forwardFft(FftTwiddles twiddles, float[] data) {
    int n = twiddles.bins;
    int node = 1;
    for (int half = n / 2; half >= 1; half /= 2) {
      for (int start = 0; start < n; start += 2 * half, node++) {
        float wRe = twiddles.nodeRe[node];
        float wIm = twiddles.nodeIm[node];
        for (int low = start; low < start + half; low++) {
          int high = low + half;
          float re = wRe * data[high] - wIm * data[n + high];
          float im = wRe * data[n + high] + wIm * data[high];
          data[high] = data[low] - re;
          data[n + high] = data[n + low] - im;
          data[low] += re;
          data[n + low] += im;
        }
      }
    }
  }

  @Override
  default void inverseFft(FftTwiddles twiddles, float[] data) {
    int n = twiddles.bins;
    for (int half = 1; half < n; half *= 2) {
      for (int start = 0, node = n / (2 * half); start < n; start += 2 * half, node++) {
        float wRe = twiddles.nodeRe[node];
        float wIm = twiddles.nodeIm[node];
        for (int low = start; low < start + half; low++) {
          int high = low + half;
          float re = data[low] - data[high];
          float im = data[n + low] - data[n + high];
          data[low] += data[high];
          data[n + low] += data[n + high];
          data[high] = wRe * re + wIm * im;
          data[n + high] = wRe * im - wIm * re;
        }
      }
    }
    float scale = 1f / n;
    for (int i = 0; i < 2 * n; i++) {
      data[i] *= scale;
    }
  }

  @Override
  default void power(float[] spectrum, float[] power) {
    int n = power.length;
    for (int i = 0; i < n; i++) {
      power[i] = spectrum[i] * spectrum[i] + spectrum[n + i] * spectrum[n + i];
    }
  }

  @Override
  default void weigh(float[] spectrum, float[] gains, float[] out) {
    int n = gains.length;
    for (int i = 0; i < n; i++) {
      out[i] = gains[i] * spectrum[i];
      out[n + i] = gains[i] * spectrum[n + i];
    }
  }

  @Override
  default void crossPower(float[] a, float[] b, float[] inPhase, float[] quadrature) {
    int n = inPhase.length;
    for (int i = 0; i < n; i++) {
      inPhase[i] = a[i] * b[i] + a[n + i] * b[n + i];
      quadrature[i] = a[n + i] * b[i] - a[i] * b[n + i];
    }
  }

  @Override
  default void conjugateMultiplyAdd(float[] a, float[] b, float[] sum) {
    int n = sum.length / 2;
    for (int i = 0; i < n; i++) {
      sum[i] += a[i] * b[i] + a[n + i] * b[n + i];
      sum[n + i] += a[i] * b[n + i] - a[n + i] * b[i];
    }
  }

  @Override
  default void convolve(float[][] inputs, float[][] weights, float[] sum) {
    for (int p = 0; p < weights.length; p++) {
      multiplyAdd(inputs[p], weights[p], sum);
    }
  }

  @Override
  default void convolveAhead(float[][] inputs, float[][] weights, float[][] sums) {
    for (int ahead = 0; ahead < SpectrumKernels.AHEAD_BLOCKS; ahead++) {
      Arrays.fill(sums[ahead], 0);
      for (int p = SpectrumKernels.AHEAD_BLOCKS; p < weights.length; p++) {
        multiplyAdd(inputs[p - ahead], weights[p], sums[ahead]);
      }
    }
  }

  private static void multiplyAdd(float[] a, float[] b, float[] sum) {
    int n = sum.length / 2;
    for (int i = 0; i < n; i++) {
      sum[i] += a[i] * b[i] - a[n + i] * b[n + i];
      sum[n + i] += a[i] * b[n + i] + a[n + i] * b[i];
    }
  }

  @Override
  default void kalmanPredict(
      int first,
      float[][] inputs,
      float[][] weights,
      float[][] variance,
      float[] shares,
      float[] estimate,
      float[] residualPower,
      float[] farPower) {
    int n = residualPower.length;
    for (int p = first; p < weights.length; p++) {
      float[] input = inputs[p];
      multiplyAdd(input, weights[p], estimate);
      for (int i = 0; i < n; i++) {
        float power = input[i] * input[i] + input[n + i] * input[n + i];
        residualPower[i] += power * variance[p][i];
        farPower[i] += power * shares[p];
      }
    }
  }

  @Override
  default void kalmanStep(
      float[][] inputs,
      float[] scaledError,
      float[] information,
      float processNoise,
      float[] shares,
      float[] addedVariance,
      float[][] weights,
      float[][] variance) {
    for (int p = 0; p < weights.length; p++) {
      stepPartition(
          inputs[p],
          scaledError,
          information,
          processNoise,
          shares[p],
          addedVariance,
          weights[p],
          variance[p]);
    }
  }

  private static void stepPartition(
      float[] input,
      float[] scaledError,
      float[] information,
      float processNoise,
      float share,
      float[] addedVariance,
      float[] weights,
      float[] variance) {
    int n = variance.length;
    for (int i = 0; i < n; i++) {
      float xRe = input[i];
      float xIm = input[n + i];
      float prior = variance[i];
      float re = weights[i] + prior * (xRe * scaledError[i] + xIm * scaledError[n + i]);
      float im = weights[n + i] + prior * (xRe * scaledError[n + i] - xIm * scaledError[i]);
      weights[i] = re;
      weights[n + i] = im;
      float posterior = prior * (1 - prior * (xRe * xRe + xIm * xIm) * information[i]);
      variance[i] =
          posterior + processNoise * (re * re + im * im - posterior) + share * addedVariance[i];
    }
  }
}
