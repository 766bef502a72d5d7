package io.unecho.filter;

/**
 * The half of an adaptive filter that sees only the input, and in which the algorithms differ. It
 * keeps the regressor u(n) and the dual Kalman gain k(n) = R(n-1)^-1 u(n) / lambda.
 */
abstract class GainRecursion {
  final SlidingVector regressor;
  final SlidingVector gain;

  GainRecursion(int order) {
    regressor = new SlidingVector(order);
    gain = new SlidingVector(order);
  }

  /** Takes the next input sample. */
  abstract void advance(double input);

  /** Returns to the state it was made in. */
  void reset() {
    regressor.clear();
    gain.clear();
  }

  /** k'u, which is 1 / gamma - 1 for the conversion factor gamma. */
  double leverage() {
    return gain.dot(regressor.values, regressor.at);
  }

  /** How often rounding errors forced a restart. */
  long rescues() {
    return 0;
  }

  /** For how many samples an input stays in the regressor. */
  int span() {
    return regressor.length;
  }

  /** The impulse response of these weights. */
  void toPath(double[] weights, float[] taps) {
    for (int i = 0; i < taps.length; i++) {
      taps[i] = i < weights.length ? (float) weights[i] : 0;
    }
  }

  /** The weights that come nearest to this impulse response. */
  void toWeights(float[] taps, double[] weights) {
    for (int i = 0; i < weights.length; i++) {
      weights[i] = i < taps.length ? taps[i] : 0;
    }
  }
}
