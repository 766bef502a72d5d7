package io.unecho.dsp;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The kernels on the Vector API, at the processor's preferred width. */
final class VectorKernels implements Kernels {
  static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  static final int LANES = FLOATS.length();
  private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
  private static final int DOUBLE_LANES = DOUBLES.length();

  VectorKernels() {
    if (LANES < 4 || LANES > MAX_LANES) {
      throw new UnsupportedOperationException("vectors of " + LANES + " floats are not supported");
    }
  }

  static FloatVector load(float[] from, int at) {
    return FloatVector.fromArray(FLOATS, from, at);
  }

  private static DoubleVector load(double[] from, int at) {
    return DoubleVector.fromArray(DOUBLES, from, at);
  }

  @Override
  public float dot(float[] a, int aAt, float[] b, int bAt, int count) {
    FloatVector sums = FloatVector.zero(FLOATS);
    int i = 0;
    for (; i <= count - LANES; i += LANES) {
      sums = load(a, aAt + i).fma(load(b, bAt + i), sums);
    }
    float sum = sums.reduceLanes(VectorOperators.ADD);
    for (; i < count; i++) {
      sum += a[aAt + i] * b[bAt + i];
    }
    return sum;
  }

  @Override
  public double dot(double[] a, int aAt, double[] b, int bAt, int count) {
    DoubleVector even = DoubleVector.zero(DOUBLES);
    DoubleVector odd = even;
    int i = 0;
    for (; i <= count - 2 * DOUBLE_LANES; i += 2 * DOUBLE_LANES) {
      even = load(a, aAt + i).fma(load(b, bAt + i), even);
      odd = load(a, aAt + i + DOUBLE_LANES).fma(load(b, bAt + i + DOUBLE_LANES), odd);
    }
    double sum = even.add(odd).reduceLanes(VectorOperators.ADD);
    for (; i < count; i++) {
      sum += a[aAt + i] * b[bAt + i];
    }
    return sum;
  }

  @Override
  public void addScaled(float[] to, int toAt, float scale, float[] from, int fromAt, int count) {
    FloatVector scales = FloatVector.broadcast(FLOATS, scale);
    int i = 0;
    for (; i <= count - LANES; i += LANES) {
      load(from, fromAt + i).fma(scales, load(to, toAt + i)).intoArray(to, toAt + i);
    }
    for (; i < count; i++) {
      to[toAt + i] += scale * from[fromAt + i];
    }
  }

  @Override
  public void addScaled(double[] to, int toAt, double scale, double[] from, int fromAt, int count) {
    DoubleVector scales = DoubleVector.broadcast(DOUBLES, scale);
    int i = 0;
    for (; i <= count - DOUBLE_LANES; i += DOUBLE_LANES) {
      load(from, fromAt + i).fma(scales, load(to, toAt + i)).intoArray(to, toAt + i);
    }
    for (; i < count; i++) {
      to[toAt + i] += scale * from[fromAt + i];
    }
  }

  @Override
  public void correlate(
      float[] taps, int tapsAt, int tapCount, float[] in, int inAt, float[] out, int outAt, int count) {
    int i = 0;
    // Four sums at once hide the latency of the multiply-add.
    for (; i <= count - 4 * LANES; i += 4 * LANES) {
      FloatVector first = FloatVector.zero(FLOATS);
      FloatVector second = first;
      FloatVector third = first;
      FloatVector fourth = first;
      for (int m = 0; m < tapCount; m++) {
        FloatVector tap = FloatVector.broadcast(FLOATS, taps[tapsAt + m]);
        int at = inAt + i + m;
        first = load(in, at).fma(tap, first);
        second = load(in, at + LANES).fma(tap, second);
        third = load(in, at + 2 * LANES).fma(tap, third);
        fourth = load(in, at + 3 * LANES).fma(tap, fourth);
      }
      first.intoArray(out, outAt + i);
      second.intoArray(out, outAt + i + LANES);
      third.intoArray(out, outAt + i + 2 * LANES);
      fourth.intoArray(out, outAt + i + 3 * LANES);
    }
    for (; i < count; i++) {
      out[outAt + i] = dot(taps, tapsAt, in, inAt + i, tapCount);
    }
  }

  @Override
  public void forwardFft(FftTwiddles twiddles, float[] data) {
    VectorFft.forward(twiddles, data);
  }

  @Override
  public void inverseFft(FftTwiddles twiddles, float[] data) {
    VectorFft.inverse(twiddles, data);
  }

  @Override
  public void multiplyAdd(float[] a, float[] b, float[] sum) {
    int n = sum.length / 2;
    for (int i = 0; i < n; i += LANES) {
      FloatVector aRe = load(a, i);
      FloatVector aIm = load(a, n + i);
      FloatVector bRe = load(b, i);
      FloatVector bIm = load(b, n + i);
      aRe.fma(bRe, load(sum, i)).sub(aIm.mul(bIm)).intoArray(sum, i);
      aRe.fma(bIm, aIm.fma(bRe, load(sum, n + i))).intoArray(sum, n + i);
    }
  }

  @Override
  public void conjugateMultiplyAdd(float[] a, float[] b, float[] sum) {
    int n = sum.length / 2;
    for (int i = 0; i < n; i += LANES) {
      FloatVector aRe = load(a, i);
      FloatVector aIm = load(a, n + i);
      FloatVector bRe = load(b, i);
      FloatVector bIm = load(b, n + i);
      aRe.fma(bRe, aIm.fma(bIm, load(sum, i))).intoArray(sum, i);
      aRe.fma(bIm, load(sum, n + i)).sub(aIm.mul(bRe)).intoArray(sum, n + i);
    }
  }

  @Override
  public void power(float[] spectrum, float[] power) {
    int n = power.length;
    for (int i = 0; i < n; i += LANES) {
      FloatVector re = load(spectrum, i);
      FloatVector im = load(spectrum, n + i);
      re.fma(re, im.mul(im)).intoArray(power, i);
    }
  }

  @Override
  public void productAdd(float[] a, float[] b, float[] sum) {
    for (int i = 0; i < sum.length; i += LANES) {
      load(a, i).fma(load(b, i), load(sum, i)).intoArray(sum, i);
    }
  }

  @Override
  public void kalmanStep(
      float[] input,
      float[] scaledError,
      float[] information,
      float processNoise,
      float[] weights,
      float[] variance) {
    int n = variance.length;
    FloatVector noise = FloatVector.broadcast(FLOATS, processNoise);
    for (int i = 0; i < n; i += LANES) {
      FloatVector xRe = load(input, i);
      FloatVector xIm = load(input, n + i);
      FloatVector eRe = load(scaledError, i);
      FloatVector eIm = load(scaledError, n + i);
      FloatVector prior = load(variance, i);
      FloatVector re = xRe.fma(eRe, xIm.mul(eIm)).fma(prior, load(weights, i));
      FloatVector im = xRe.mul(eIm).sub(xIm.mul(eRe)).fma(prior, load(weights, n + i));
      re.intoArray(weights, i);
      im.intoArray(weights, n + i);
      FloatVector learned = xRe.fma(xRe, xIm.mul(xIm)).mul(load(information, i)).mul(prior);
      FloatVector posterior = prior.sub(prior.mul(learned));
      re.fma(re, im.mul(im)).sub(posterior).fma(noise, posterior).intoArray(variance, i);
    }
  }
}
