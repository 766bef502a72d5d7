package io.unecho.dsp.kernel;

/** {@link RecursionKernels} in plain Java. */
interface ScalarRecursionKernels extends RecursionKernels {
  @Override
  default double dot(double[] a, int aAt, double[] b, int bAt, int count) {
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
  default void addScaled(
      double[] to, int toAt, double scale, double[] from, int fromAt, int count) {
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
  default void exchange(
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
  default void dots(double[] a, double[] b, double[] c, double[] with, double[] products) {
    double aSum = 0;
    double bSum = 0;
    double cSum = 0;
    for (int i = 0; i < a.length; i++) {
      aSum += a[i] * with[i];
      bSum += b[i] * with[i];
      cSum += c[i] * with[i];
    }
    products[0] = aSum;
    products[1] = bSum;
    products[2] = cSum;
  }

  @Override
  default void ftfPass(FtfPass pass) {
    pass.begin(pass.taps);
  }

  @Override
  default void allPass(AllPass recursion, double[] in, double[] out, int count) {
    recursion.run(in, out, 1, count);
  }
}
