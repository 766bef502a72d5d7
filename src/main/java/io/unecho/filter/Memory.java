package io.unecho.filter;

/**
 * How a least-squares filter weighs the past.
 *
 * @param forgetting lambda: the weight that the past keeps at each sample, above 0 and at most 1
 * @param startEnergy mu: the energy of one impulse that is taken to have come long before the
 *     start. It is the soft constraint that every algorithm here begins from.
 */
public record Memory(double forgetting, double startEnergy) {
  /** Checks the ranges. */
  public Memory {
    if (!(forgetting > 0 && forgetting <= 1)) {
      throw new IllegalArgumentException(
          "forgetting must be above 0 and at most 1, not " + forgetting);
    }
    if (!(startEnergy > 0 && Double.isFinite(startEnergy))) {
      throw new IllegalArgumentException("the start energy must be positive, not " + startEnergy);
    }
  }

  /** The first covariance's diagonal entry for a tap of a delay line. */
  double startEnergy(int tap) {
    return startEnergy * Math.pow(forgetting, -tap);
  }
}
