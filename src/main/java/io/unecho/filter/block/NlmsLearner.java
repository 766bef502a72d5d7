package io.unecho.filter.block;

import io.unecho.filter.AdaptiveFilter;

/** Normalised LMS from the same prior: least squares that takes every sample for its first. */
final class NlmsLearner implements Learner {
  private final int taps;

  /** With a regularisation of 1, its leverage is the regressor's energy. */
  private final AdaptiveFilter filter;

  private double startEnergy;

  NlmsLearner(int taps) {
    this.taps = taps;
    filter = AdaptiveFilter.nlms(taps, 1);
  }

  @Override
  public int order() {
    return taps;
  }

  @Override
  public int span() {
    return taps;
  }

  @Override
  public int cost() {
    return taps;
  }

  @Override
  public void clear() {
    filter.reset();
  }

  @Override
  public void pass(float[] input) {
    for (float sample : input) {
      filter.filter(sample);
    }
  }

  @Override
  public void start(double startEnergy) {
    this.startEnergy = startEnergy;
  }

  @Override
  public void learn(float[] input, float[] desired, float[] error) {
    for (int i = 0; i < input.length; i++) {
      error[i] = (float) (desired[i] - filter.filter(input[i]));
      filter.adapt(error[i] / (startEnergy + filter.leverage()));
    }
  }

  @Override
  public void readPath(float[] path) {
    filter.readPath(path);
  }
}
