package io.unecho.filter.block;

/**
 * Learns one input's echo path from nothing, forgetting nothing, a block at a time. It can begin in
 * the middle of a sound.
 */
public interface Learner {
  /** The number of weights. */
  int order();

  /** For how many samples an input stays in the regressor. */
  int span();

  /** The work for one sample, in that for one tap of a delay line. */
  int cost();

  /** Empties the regressor. */
  void clear();

  /** Takes a block of the input from before the start. */
  void pass(float[] input);

  /**
   * Starts from zero weights.
   *
   * @param startEnergy the prior: the noise's power over the expected power of a weight
   */
  void start(double startEnergy);

  /**
   * Learns from a block, and writes its a priori error. That is not finite once rounding has won.
   */
  void learn(float[] input, float[] desired, float[] error);

  /** Writes the impulse response, cut or padded to the length of {@code taps}. */
  void readPath(float[] taps);

  /** {@return exact least squares on a delay line} */
  static Learner ftf(int taps) {
    return new GrowingFtf(taps);
  }

  /** {@return exact least squares on a Laguerre network} */
  static Learner laguerre(double[] poles) {
    return new GrowingLaguerre(poles);
  }

  /** {@return normalised LMS} */
  static Learner nlms(int taps) {
    return new NlmsLearner(taps);
  }
}
