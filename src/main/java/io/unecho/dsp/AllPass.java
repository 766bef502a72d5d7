package io.unecho.dsp;

/**
 * The recursion y(i) = a x(i + 1) + x(i) - a y(i - 1), with the constants that unroll it.
 *
 * <p>Substituted into itself {@link #STRIDE} times, it becomes a short FIR on x plus a multiple of
 * y(i - STRIDE). Then a whole vector of outputs depends on earlier vectors only.
 */
public final class AllPass {
  /** Doubles in the widest vector. */
  static final int STRIDE = Kernels.MAX_LANES / 2;

  final double pole;

  /** Tap m weighs x(i + 1 - m). */
  final double[] taps = new double[STRIDE + 1];

  final double feedback;

  public AllPass(double pole) {
    this.pole = pole;
    double power = 1;
    for (int m = 0; m < STRIDE; m++) {
      taps[m] += pole * power;
      taps[m + 1] += power;
      power *= -pole;
    }
    feedback = power;
  }

  /** The plain recursion, for i from {@code from} to before {@code to}. */
  void run(double[] in, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = pole * in[i + 1] + in[i] - pole * out[i - 1];
    }
  }
}
