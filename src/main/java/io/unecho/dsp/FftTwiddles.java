package io.unecho.dsp;

/**
 * The constants of one {@link RealFft} size.
 *
 * <p>The transform reduces a polynomial modulo x^n - i, then splits each modulus x^2h - c into x^h
 * - w and x^h + w, with w the square root of c. The moduli form a binary tree, numbered from 1.
 */
public final class FftTwiddles {
  final int bins;

  /** w of each tree node. */
  final float[] nodeRe;

  final float[] nodeIm;

  /**
   * For the stages that lie inside a vector, by log2 of h: a spectrum that holds w at the upper
   * half of each node's span, and 1 at the lower half.
   */
  final float[][] laneFactors;

  /** The angle of c at each node. At a leaf, the point where the polynomial is evaluated. */
  final double[] angle;

  FftTwiddles(int bins) {
    this.bins = bins;
    nodeRe = new float[bins];
    nodeIm = new float[bins];
    angle = new double[2 * bins];
    angle[1] = Math.PI / 2;
    for (int node = 1; node < bins; node++) {
      double root = angle[node] / 2;
      nodeRe[node] = (float) Math.cos(root);
      nodeIm[node] = (float) Math.sin(root);
      angle[2 * node] = root;
      angle[2 * node + 1] = root + Math.PI;
    }
    laneFactors = new float[Integer.numberOfTrailingZeros(Kernels.MAX_LANES)][2 * bins];
    for (int stage = 0; stage < laneFactors.length; stage++) {
      int half = 1 << stage;
      for (int slot = 0; slot < bins; slot++) {
        int node = (bins + slot) / (2 * half);
        boolean upper = (slot & half) != 0;
        laneFactors[stage][slot] = upper ? nodeRe[node] : 1;
        laneFactors[stage][bins + slot] = upper ? nodeIm[node] : 0;
      }
    }
  }
}
