package io.unecho.filter.block;

/**
 * Exact fast least squares at lambda = 1: Table I of Merched and Sayed (2001), with a window that
 * may open in the middle of a sound. This class has the scalars, and its subclasses the vectors.
 *
 * <p>The table takes the input to be zero before the start. If the regressor then holds v instead,
 * the forward predictor has seen v v' more than the covariance R has. So its gain is not the dual
 * gain k, but k - d (v'k) / (1 + v'd), where d = R^-1 v is one more vector to carry along.
 *
 * <p>The recursion's unstable mode is 1 / lambda, so here it needs neither feedback nor a rescue.
 */
abstract class GrowingRls implements Learner {
  /** A leverage is never negative, but by rounding. */
  private static final double LEAST_LEVERAGE = -1e-3;

  private double forwardEnergy;
  private double backwardEnergy;

  /** k'u, which is 1 / gamma - 1. */
  private double leverage;

  /** v'd. */
  private double startLeverage;

  private boolean first;

  /** Zeroes the predictors and weights, sets k and d to {@code scale} v, and returns v'v. */
  abstract double open(double scale);

  /** v'k. It equals d'u, but taken that way it lets rounding errors grow within seconds. */
  abstract double overlap();

  /** The forward predictor's estimate of the next input. */
  abstract double prediction();

  /**
   * Moves d and the forward predictor on, and extends the gain by the new input.
   *
   * @return nu, the entry that the extended gain has too many
   */
  abstract double extend(
      double input,
      double startToGain,
      double gainToStart,
      double forwardToGain,
      double gainToForward);

  /** The weights' estimate for the new regressor. */
  abstract double estimate();

  /** Cuts the gain back to the filter's order, and adds it to backward predictor and weights. */
  abstract void finish(double nu, double gainToBackward, double gainToWeights);

  @Override
  public final void start(double startEnergy) {
    forwardEnergy = startEnergy;
    backwardEnergy = startEnergy;
    leverage = open(1 / startEnergy) / startEnergy;
    startLeverage = leverage;
    first = true;
  }

  @Override
  public final void learn(float[] input, float[] desired, float[] error) {
    for (int i = 0; i < input.length; i++) {
      error[i] = (float) step(input[i], desired[i]);
    }
  }

  private double step(double input, double desired) {
    // The first regressor is v itself, which the forward predictor has yet to see.
    double overlap = first ? 0 : overlap();
    first = false;
    double startToGain = -overlap / (1 + startLeverage);
    double gainToStart = -overlap / (1 + leverage);
    double forwardLeverage = leverage + startToGain * overlap;
    startLeverage += gainToStart * overlap;

    double alpha = input - prediction();
    double scaled = alpha / forwardEnergy;
    double posterior = alpha / (1 + forwardLeverage);
    double nu = extend(input, startToGain, gainToStart, -scaled, posterior);
    forwardEnergy += posterior * alpha;

    double beta = backwardEnergy * nu;
    leverage = forwardLeverage + scaled * alpha - beta * nu;
    double gamma = leverage > LEAST_LEVERAGE ? 1 / (1 + leverage) : Double.NaN;
    backwardEnergy += gamma * beta * beta;
    double error = desired - estimate();
    finish(nu, gamma * beta, gamma * error);
    return error;
  }
}
