package io.unecho.dsp;

import java.util.Arrays;

/**
 * The kernels in plain Java: the fallback, and the reference for the vector ones. The JIT
 * vectorises a loop only if all its arrays have the same index, so some are written that way.
 */
final class ScalarKernels extends ScalarNetKernels implements Kernels {
  @Override
  public float dot(float[] a, int aAt, float[] b, int bAt, int count) {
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
  public double dot(double[] a, int aAt, double[] b, int bAt, int count) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = 0;
    for (; i < count - 3; i += 4) {
      first += a[aAt + i] * b[bAt + i];
      second += a[aAt + i + 1] * b[bAt + i + 1];
      third += a[aAt + i + 2] * b[bAt + i + 2];
      fourth += a[aAt + i + 3] * b[bAt + i + 3];
    }
    for (; i < count; i++) {
      first += a[aAt + i] * b[bAt + i];
    }
    return first + second + third + fourth;
  }

  @Override
  public void addScaled(float[] to, int toAt, float scale, float[] from, int fromAt, int count) {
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
  public void addScaled(double[] to, int toAt, double scale, double[] from, int fromAt, int count) {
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
  public void exchange(
      double[] gain, double intoGain, double[] predictor, double intoPredictor, double[] shifted) {
    double first = shifted[0];
    for (int i = 0; i < predictor.length; i++) {
      shifted[i] = gain[i] + intoGain * predictor[i];
    }
    addScaled(predictor, 0, intoPredictor, gain, 0, predictor.length);
    System.arraycopy(shifted, 0, shifted, 1, predictor.length);
    shifted[0] = first;
  }

  @Override
  public void ftfPass(FtfPass pass) {
    pass.firstProduct = 0;
    pass.forwardProduct = 0;
    pass.weightsProduct = 0;
    pass.run(0);
  }

  @Override
  public double addScaledAndDot(double[] to, double scale, double[] from, double[] with) {
    addScaled(to, 0, scale, from, 0, from.length);
    return dot(to, 0, with, 0, from.length);
  }

  @Override
  public void correlate(
      float[] taps,
      int tapsAt,
      int tapCount,
      float[] in,
      int inAt,
      float[] out,
      int outAt,
      int count) {
    Arrays.fill(out, outAt, outAt + count, 0);
    for (int m = 0; m < tapCount; m++) {
      addScaled(out, outAt, taps[tapsAt + m], in, inAt + m, count);
    }
  }

  @Override
  public void deal(float[] frame, float[][] rows) {
    Phases.deal(frame, rows);
  }

  @Override
  public void interleave(float[][] rows, float[] frame) {
    Phases.interleave(rows, frame);
  }

  @Override
  public void slideProducts(
      float[] signal, int now, int[] ages, float[] weights, int edges, float[] sums, int lags) {
    for (int edge = 0; edge < edges; edge++) {
      int at = now - ages[edge];
      addScaled(sums, 0, weights[edge] * signal[at], signal, at, lags);
    }
  }

  @Override
  public void allPass(AllPass recursion, double[] in, double[] out, int count) {
    recursion.run(in, out, 1, count);
  }

  @Override
  public float sum(float[] values) {
    float sum = 0;
    for (float value : values) {
      sum += value;
    }
    return sum;
  }

  @Override
  public void blend(float[] to, float kept, float added, float[] from, float constant) {
    for (int i = 0; i < to.length; i++) {
      to[i] = kept * to[i] + added * from[i] + constant;
    }
  }

  @Override
  public void weigh(float[] spectrum, float[] gains, float[] out) {
    int n = gains.length;
    for (int i = 0; i < n; i++) {
      out[i] = gains[i] * spectrum[i];
      out[n + i] = gains[i] * spectrum[n + i];
    }
  }

  @Override
  public void crossPower(float[] a, float[] b, float[] inPhase, float[] quadrature) {
    int n = inPhase.length;
    for (int i = 0; i < n; i++) {
      inPhase[i] = a[i] * b[i] + a[n + i] * b[n + i];
      quadrature[i] = a[n + i] * b[i] - a[i] * b[n + i];
    }
  }

  @Override
  public void forwardFft(FftTwiddles twiddles, float[] data) {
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
  public void inverseFft(FftTwiddles twiddles, float[] data) {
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
  public void convolve(float[][] inputs, float[][] weights, float[] sum) {
    for (int p = 0; p < weights.length; p++) {
      multiplyAdd(inputs[p], weights[p], sum);
    }
  }

  @Override
  public void convolveAhead(float[][] inputs, float[][] weights, float[][] sums) {
    for (int ahead = 0; ahead < Lookahead.BLOCKS; ahead++) {
      Arrays.fill(sums[ahead], 0);
      for (int p = Lookahead.BLOCKS; p < weights.length; p++) {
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
  public void conjugateMultiplyAdd(float[] a, float[] b, float[] sum) {
    int n = sum.length / 2;
    for (int i = 0; i < n; i++) {
      sum[i] += a[i] * b[i] + a[n + i] * b[n + i];
      sum[n + i] += a[i] * b[n + i] - a[n + i] * b[i];
    }
  }

  @Override
  public void power(float[] spectrum, float[] power) {
    int n = power.length;
    for (int i = 0; i < n; i++) {
      power[i] = spectrum[i] * spectrum[i] + spectrum[n + i] * spectrum[n + i];
    }
  }

  @Override
  public void productAdd(float[] a, float[] b, float[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += a[i] * b[i];
    }
  }

  @Override
  public void kalmanPredict(
      int first,
      float[][] inputs,
      float[][] weights,
      float[][] variance,
      float[] shares,
      float[] estimate,
      float[] missed,
      float[] smeared) {
    int n = missed.length;
    for (int p = first; p < weights.length; p++) {
      float[] input = inputs[p];
      multiplyAdd(input, weights[p], estimate);
      for (int i = 0; i < n; i++) {
        float power = input[i] * input[i] + input[n + i] * input[n + i];
        missed[i] += power * variance[p][i];
        smeared[i] += power * shares[p];
      }
    }
  }

  @Override
  public void kalmanStep(
      float[][] inputs,
      float[] scaledError,
      float[] information,
      float processNoise,
      float[] shares,
      float[] doubt,
      float[][] weights,
      float[][] variance) {
    for (int p = 0; p < weights.length; p++) {
      stepPartition(
          inputs[p],
          scaledError,
          information,
          processNoise,
          shares[p],
          doubt,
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
      float[] doubt,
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
      variance[i] = posterior + processNoise * (re * re + im * im - posterior) + share * doubt[i];
    }
  }
}
