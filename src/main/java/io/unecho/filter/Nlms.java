package io.unecho.filter;

/** Normalised LMS: the covariance is taken to be a constant times the identity. */
final class Nlms extends GainRecursion {
  private final double regularisation;

  Nlms(int order, double regularisation) {
    super(order);
    this.regularisation = regularisation;
  }

  @Override
  void advance(double input) {
    regressor.shiftIn(input);
    gain.shiftIn(input / regularisation);
  }
}
