package io.unecho.training;

import java.util.List;
import java.util.SplittableRandom;

/** Seeded draws. */
final class Dice {
  private final SplittableRandom random;

  Dice(long seed) {
    random = new SplittableRandom(seed);
  }

  boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  double between(double low, double high) {
    return low + (high - low) * random.nextDouble();
  }

  /** Even on a logarithmic scale. */
  double ratio(double low, double high) {
    return low * Math.pow(high / low, random.nextDouble());
  }

  /** A factor on the amplitude, even in decibels. */
  double decibels(double low, double high) {
    return Math.pow(10, between(low, high) / 20);
  }

  int under(int bound) {
    return random.nextInt(bound);
  }

  double normal() {
    return random.nextGaussian();
  }

  <T> T oneOf(List<T> choices) {
    return choices.get(under(choices.size()));
  }
}
