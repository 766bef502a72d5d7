package io.unecho.filter;

import java.util.Arrays;

/**
 * An adaptive filter that runs sample by sample in double precision, as its paper gives it. The
 * factory methods choose the algorithm, and throw IllegalArgumentException for a value out of
 * range.
 *
 * <p>Call {@link #update} once a sample. To control the step, call {@link #filter} and then {@link
 * #adapt} in its place. None of the three allocates. One thread at a time may use a filter.
 *
 * <p>Digital silence does not count as time: once the regressor is empty, nothing is forgotten
 * until the input returns.
 */
public final class AdaptiveFilter {
  final GainRecursion recursion;
  private final Arithmetic math;
  private final double[] weights;
  private int silentSamples;

  AdaptiveFilter(GainRecursion recursion, Arithmetic math) {
    this.recursion = recursion;
    this.math = math;
    weights = new double[recursion.regressor.length];
  }

  private static AdaptiveFilter of(GainRecursion recursion) {
    return new AdaptiveFilter(recursion, Arithmetic.DOUBLE);
  }

  /** {@return normalised LMS, whose update is e u / (regularisation + u'u)} */
  public static AdaptiveFilter nlms(int taps, double regularisation) {
    if (!(regularisation > 0)) {
      throw new IllegalArgumentException("the regularisation must be positive");
    }
    return of(new Nlms(atLeastOne(taps), regularisation));
  }

  /** {@return conventional recursive least squares, in O(M^2)} */
  public static AdaptiveFilter rls(int taps, Memory memory) {
    return of(new Rls(atLeastOne(taps), memory, Arithmetic.DOUBLE));
  }

  /** {@return backward predictor-based least squares, in O(M^2)} */
  public static AdaptiveFilter bpls(int taps, Memory memory) {
    return of(new Bpls(atLeastOne(taps), memory, Arithmetic.DOUBLE));
  }

  /** {@return the stabilised fast transversal filter, in O(M)} */
  public static AdaptiveFilter ftf(int taps, Memory memory) {
    return laguerre(new double[atLeastOne(taps)], memory);
  }

  /** {@return fast RLS on a Laguerre network with one real pole for each weight, in O(M)} */
  public static AdaptiveFilter laguerre(double[] poles, Memory memory) {
    atLeastOne(poles.length);
    return of(new LaguerreFtf(poles, memory, Rescue.KEEP_ENERGY, true));
  }

  /** {@return the array form of {@link #laguerre}} */
  public static AdaptiveFilter laguerreArray(double[] poles, Memory memory) {
    atLeastOne(poles.length);
    return of(new LaguerreArray(poles, memory, Rescue.KEEP_ENERGY, true));
  }

  /**
   * {@return the fast Newton transversal filter} With a predictor as long as the filter it is RLS.
   *
   * @param predictorOrder from 0 to {@code taps}
   * @param version 1 uses both predictors, 2 the forward one and 3 the backward one
   */
  public static AdaptiveFilter fntf(
      int taps, int predictorOrder, int version, PredictorAlgorithm algorithm, Memory memory) {
    if (predictorOrder < 0 || predictorOrder > atLeastOne(taps) || version < 1 || version > 3) {
      throw new IllegalArgumentException(
          "FNTF needs a predictor order from 0 to its " + taps + " taps, and version 1, 2 or 3");
    }
    return of(
        new Fntf(taps, predictorOrder, version, Predictor.of(algorithm, predictorOrder, memory)));
  }

  private static int atLeastOne(int order) {
    if (order < 1) {
      throw new IllegalArgumentException("a filter needs at least one weight, not " + order);
    }
    return order;
  }

  /** Filters one sample, takes the algorithm's own step, and returns the a priori error. */
  public double update(double input, double desired) {
    double error = math.cut(math.cut(desired) - filter(input));
    adapt(math.cut(error / (1 + leverage())));
    return error;
  }

  /** Takes the next input sample, and returns the estimate of the desired one. */
  public double filter(double input) {
    silentSamples = input == 0 ? Math.min(silentSamples + 1, Integer.MAX_VALUE - 1) : 0;
    if (paused()) {
      return 0;
    }
    recursion.advance(input);
    return math.dot(weights, 0, recursion.regressor.values, recursion.regressor.at, weights.length);
  }

  private boolean paused() {
    return silentSamples > recursion.span() + 1;
  }

  /** {@return by how much {@code adapt(1)} would raise the last estimate: 1 / gamma - 1} */
  public double leverage() {
    return paused() ? 0 : recursion.leverage();
  }

  /** Adds {@code amount} times the last sample's dual Kalman gain to the weights. */
  public void adapt(double amount) {
    if (!paused()) {
      math.addScaled(weights, amount, recursion.gain.values, recursion.gain.at, weights.length);
    }
  }

  /** {@return for how many samples an input stays in the regressor} */
  public int span() {
    return recursion.span();
  }

  /** {@return a copy of the weights} */
  public double[] weights() {
    return weights.clone();
  }

  /** Writes the weights' impulse response, cut or padded to the length of {@code taps}. */
  public void readPath(float[] taps) {
    recursion.toPath(weights, taps);
  }

  /** Sets the weights that come nearest to an impulse response. */
  public void writePath(float[] taps) {
    recursion.toWeights(taps, weights);
  }

  /** {@return how often rounding errors forced the gain to restart; the weights stay} */
  public long rescues() {
    return recursion.rescues();
  }

  /** Returns to the state it was made in. */
  public void reset() {
    Arrays.fill(weights, 0);
    recursion.reset();
    silentSamples = 0;
  }
}
