package io.unecho.dsp.kernel;

/**
 * The recursion y(i) = a x(i + 1) + x(i) - a y(i - 1), with the constants that run it on vectors.
 *
 * <p>Within a vector it is a prefix sum: each lane adds the one 1, 2 and then 4 lanes below it,
 * times that power of -a. Last, every lane adds its share of the previous vector's final output.
 */
public final class AllPass {
  /** Doubles in the widest vector. */
  private static final int LANES = Kernels.MAX_LANES / 2;

  final double pole;

  /** By log2 of the distance, then by lane. A lane with none that far below it has 0. */
  final double[][] fromBelow = new double[Integer.numberOfTrailingZeros(LANES)][LANES];

  final double[] fromPrevious = new double[LANES];

  public AllPass(double pole) {
    this.pole = pole;
    for (int lane = 0; lane < LANES; lane++) {
      fromPrevious[lane] = Math.pow(-pole, lane + 1);
      for (int step = 0; 1 << step <= lane; step++) {
        fromBelow[step][lane] = Math.pow(-pole, 1 << step);
      }
    }
  }

  /** The recursion without vectors, for i from {@code from} to before {@code to}. */
  void run(double[] in, double[] out, int from, int to) {
    double a = pole;
    double square = fromPrevious[1];
    double fourth = fromPrevious[3];
    double previous = out[from - 1];
    int i = from;
    // Four outputs a turn, so that only one product in four waits for the turn before.
    for (; i < to - 3; i += 4) {
      double first = a * in[i + 1] + in[i];
      double second = a * in[i + 2] + in[i + 1] - a * first;
      double third = a * in[i + 3] + in[i + 2];
      double last = a * in[i + 4] + in[i + 3] - a * third;
      double middle = second + square * previous;
      out[i] = first - a * previous;
      out[i + 1] = middle;
      out[i + 2] = third - a * middle;
      previous = last + square * second + fourth * previous;
      out[i + 3] = previous;
    }
    for (; i < to; i++) {
      previous = a * in[i + 1] + in[i] - a * previous;
      out[i] = previous;
    }
  }
}
