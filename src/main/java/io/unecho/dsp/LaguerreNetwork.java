package io.unecho.dsp;

import io.unecho.dsp.kernel.AllPass;
import io.unecho.dsp.kernel.Kernels;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A chain of orthonormal sections with real poles: Fig. 2 of Merched and Sayed (2001). Poles at
 * zero make it a delay line.
 *
 * <p>One orthogonal map G takes [s(n); u(n-1)] to [u(n); o(n)], where s is the input, u the
 * sections' outputs and o the output of the whole all-pass chain. G also stands for the paper's
 * Psi.
 */
public final class LaguerreNetwork {
  /** An impulse has left the chain once what remains of it is this small. */
  private static final double NEGLIGIBLE = 1e-13;

  /** Added to inputs of the impulse experiments, so that the chain's head never turns denormal. */
  private static final double BIAS = 1e-100;

  public final int order;

  /** For how many samples an input stays in the chain. */
  public final int span;

  private final double[] poles;
  private final double[] cosines;

  /** Where all poles are the same, the chain is one recursion, which vectors can run. */
  private final @Nullable AllPass uniform;

  private final double[] state;

  /** M + 1 entries that each {@link #advance} overwrites. */
  public final double[] scratch;

  public LaguerreNetwork(double[] poles) {
    this.poles = poles.clone();
    order = poles.length;
    cosines = Arrays.stream(poles).map(pole -> Math.sqrt(1 - pole * pole)).toArray();
    uniform = Arrays.stream(poles).distinct().count() == 1 ? new AllPass(poles[0]) : null;
    state = new double[order + 1];
    scratch = new double[order + 1];
    span = measureSpan();
  }

  /** {@code out} = G {@code in}, on two different arrays of M + 1 entries. */
  public void map(double[] in, double[] out) {
    if (uniform != null) {
      if (poles[0] == 0) {
        System.arraycopy(in, 0, out, 0, order + 1);
        return;
      }
      out[0] = poles[0] * in[1] + cosines[0] * in[0];
      Kernels.BEST.allPass(uniform, in, out, order);
      out[order] = (in[order] - poles[0] * out[order - 1]) / cosines[0];
      return;
    }
    double carried = in[0];
    for (int i = 0; i < order; i++) {
      out[i] = poles[i] * in[i + 1] + cosines[i] * carried;
      carried = cosines[i] * in[i + 1] - poles[i] * carried;
    }
    out[order] = carried;
  }

  /** Takes {@code vector}, M entries and a spare, to G [first; vector]. */
  public void advance(double first, double[] vector) {
    scratch[0] = first;
    System.arraycopy(vector, 0, scratch, 1, order);
    map(scratch, vector);
  }

  private int measureSpan() {
    Arrays.fill(state, 0);
    int samples = 0;
    do {
      advance(samples++ == 0 ? 1 : BIAS, state);
    } while (Kernels.BEST.dot(state, 0, state, 0, order) > NEGLIGIBLE * NEGLIGIBLE);
    return samples;
  }

  public void toPath(double[] weights, float[] taps) {
    Arrays.fill(state, 0);
    Arrays.fill(taps, 0);
    for (int n = 0; n < Math.min(span, taps.length); n++) {
      advance(n == 0 ? 1 : BIAS, state);
      taps[n] = (float) Kernels.BEST.dot(weights, 0, state, 0, order);
    }
  }

  /**
   * The sections are orthonormal, so a weight is its section's output for the path played
   * backwards.
   */
  public void toWeights(float[] taps, double[] weights) {
    Arrays.fill(state, 0);
    int last = Math.min(span, taps.length) - 1;
    while (last >= 0 && taps[last] == 0) {
      last--;
    }
    for (int n = last; n >= 0; n--) {
      advance(taps[n], state);
    }
    System.arraycopy(state, 0, weights, 0, order);
  }

  /**
   * The paper's q_0, without solving its Lyapunov equation. Under the soft constraint the backward
   * prediction error is the chain's all-pass with each zero moved from a to a / lambda, so q_0 is
   * that response's projection on the sections, negated.
   */
  public double[] firstBackwardPredictor(double forgetting) {
    double[] response = new double[span];
    response[0] = 1;
    for (double pole : poles) {
      double lastIn = 0;
      double lastOut = 0;
      for (int n = 0; n < span; n++) {
        lastOut = lastIn - pole / forgetting * response[n] + pole * lastOut + BIAS;
        lastIn = response[n];
        response[n] = lastOut;
      }
    }
    Arrays.fill(state, 0);
    for (int n = span - 1; n >= 0; n--) {
      advance(-response[n], state);
    }
    return Arrays.copyOf(state, order);
  }
}
