package io.unecho.lab;

import io.unecho.filter.AdaptiveFilter;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** The signals of the experiments, in double precision. */
final class Series {
  private Series() {}

  static double[] of(float[] samples) {
    return IntStream.range(0, samples.length).mapToDouble(i -> samples[i]).toArray();
  }

  static double[] gaussian(Random random, int count, double deviation) {
    return IntStream.range(0, count).mapToDouble(i -> deviation * random.nextGaussian()).toArray();
  }

  static double[] filled(int count, double value) {
    return IntStream.range(0, count).mapToDouble(i -> value).toArray();
  }

  /** Through an FIR filter. */
  static double[] zeros(double[] x, double... taps) {
    double[] y = new double[x.length];
    for (int n = 0; n < y.length; n++) {
      for (int k = 0; k < Math.min(taps.length, n + 1); k++) {
        y[n] += taps[k] * x[n - k];
      }
    }
    return y;
  }

  /** Through y(n) = x(n) + the sum of feedback[k] y(n - 1 - k). */
  static double[] poles(double[] x, double... feedback) {
    double[] y = x.clone();
    for (int n = 0; n < y.length; n++) {
      for (int k = 0; k < Math.min(feedback.length, n); k++) {
        y[n] += feedback[k] * y[n - 1 - k];
      }
    }
    return y;
  }

  static double[] withNoise(double[] x, Random random, double variance) {
    return Arrays.stream(x)
        .map(value -> value + Math.sqrt(variance) * random.nextGaussian())
        .toArray();
  }

  static double[] unitPower(double[] x) {
    double rms = Math.sqrt(power(x, 0, x.length));
    return Arrays.stream(x).map(value -> value / rms).toArray();
  }

  static double power(double[] x, int from, int to) {
    return Arrays.stream(x, from, to).map(value -> value * value).average().orElseThrow();
  }

  static double powerDb(double[] x, int from, int to) {
    return 10 * Math.log10(power(x, from, to));
  }

  /** The power in each stretch of {@code step} samples, up to +60 dB. */
  static double[] curveDb(double[] x, int step) {
    return IntStream.range(0, x.length / step)
        .mapToDouble(i -> Math.min(60, powerDb(x, i * step, (i + 1) * step)))
        .toArray();
  }

  /** The a priori errors. */
  static double[] errors(AdaptiveFilter filter, double[] input, double[] desired) {
    return IntStream.range(0, input.length)
        .mapToDouble(n -> filter.update(input[n], desired[n]))
        .toArray();
  }

  /** The first index from {@code from} on whose size is over the bound or not a number; or -1. */
  static int firstBeyond(double[] x, int from, double bound) {
    return IntStream.range(from, x.length)
        .filter(n -> !(Math.abs(x[n]) <= bound))
        .findFirst()
        .orElse(-1);
  }
}
