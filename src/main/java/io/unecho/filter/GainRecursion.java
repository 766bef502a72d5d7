package io.unecho.filter;

/**
 * The half of an adaptive filter that sees only the input, and in which the algorithms differ. It
 * keeps the regressor u(n) and the dual Kalman gain k(n) = R(n-1)^-1 u(n) / lambda.
 */
interface GainRecursion {
  /** Takes the next input sample. */
  void advance(double input);

  SlidingVector regressor();

  SlidingVector gain();

  /** Returns to the state it was made in. */
  void reset();
}
