package io.unecho.dsp.kernel;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The constants of one {@code RealFft} size.
 *
 * <p>The transform reduces a polynomial modulo x^n - i, then splits each modulus x^2h - c into x^h
 * - w and x^h + w, with w the square root of c. The moduli form a binary tree, numbered from 1.
 */
public final class FftTwiddles {
  private static final Map<Integer, FftTwiddles> BY_SIZE = new ConcurrentHashMap<>();

  public final int bins;

  /** w of each tree node. */
  final float[] nodeRe;

  final float[] nodeIm;

  /**
   * By log2 of a vector's lanes, a spectrum of the powers of r, where r^lanes is the c of each
   * vector's modulus. Multiplied by them, every vector has the same modulus, with c = 1.
   */
  final float[][] twists;

  /** The angle of c at each node. At a leaf, the point where the polynomial is evaluated. */
  public final double[] angle;

  /** An engine has dozens of transforms of a few sizes, which share their constants. */
  public static FftTwiddles of(int bins) {
    return BY_SIZE.computeIfAbsent(bins, FftTwiddles::new);
  }

  private FftTwiddles(int bins) {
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
    twists = new float[Integer.numberOfTrailingZeros(Kernels.MAX_LANES) + 1][2 * bins];
    for (int log = 0; log < twists.length; log++) {
      int lanes = 1 << log;
      for (int slot = 0; slot < bins; slot++) {
        double turn = angle[(bins + slot) / lanes] * (slot % lanes) / lanes;
        twists[log][slot] = (float) Math.cos(turn);
        twists[log][bins + slot] = (float) Math.sin(turn);
      }
    }
  }
}
