package io.unecho.dsp.kernel;

/** The vector work of the least-squares recursions, which need doubles. */
public interface RecursionKernels {
  /** Returns the sum of {@code a[aAt + i] * b[bAt + i]}. */
  double dot(double[] a, int aAt, double[] b, int bAt, int count);

  /** {@code to[toAt + i] += scale * from[fromAt + i]}. */
  void addScaled(double[] to, int toAt, double scale, double[] from, int fromAt, int count);

  /**
   * At once: {@code shifted[i + 1] = gain[i] + intoGain * predictor[i]} and {@code predictor[i] +=
   * intoPredictor * gain[i]}.
   */
  void exchange(
      double[] gain, double intoGain, double[] predictor, double intoPredictor, double[] shifted);

  /** The dot products of three vectors with {@code with}, over the length of the first. */
  void dots(double[] a, double[] b, double[] c, double[] with, double[] products);

  /** Runs the pass, and sets its products. */
  void ftfPass(FtfPass pass);

  /** Runs the recursion for i from 1 to before {@code count}. {@code out[0]} is given. */
  void allPass(AllPass recursion, double[] in, double[] out, int count);
}
