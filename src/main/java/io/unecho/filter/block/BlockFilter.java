package io.unecho.filter.block;

/**
 * An adaptive filter as the engine drives it, a block at a time. It reads its inputs from the
 * {@link io.unecho.dsp.spectrum.PartitionedSignal}s that it was made with.
 */
public interface BlockFilter {
  /**
   * Filters the inputs' newest block and learns from it.
   *
   * @param step the share of each sample's error that the update removes, from 0 to 1
   * @param tapWeights how far each partition is expected to be off; only the ratios matter
   * @param error receives the desired signal less the a priori estimate
   */
  void process(float[] desired, float step, float[] tapWeights, float[] error);

  /** Whether {@link #process} heeds its tap weights. */
  default boolean weighsTaps() {
    return false;
  }

  /** Writes one input's impulse response, cut or padded to the length of {@code taps}. */
  void readPath(int channel, float[] taps);

  /** Takes on one input's impulse response, as nearly as this filter can express it. */
  void writePath(int channel, float[] taps);

  /** Lets the filter choose the form that suits a path which it is about to be given. */
  default void fitTo(float[] taps) {}

  /**
   * Whether a path may be read or written now, which it counts. A filter for which that is much
   * work agrees only now and then.
   */
  default boolean readyToTrade() {
    return true;
  }

  /** How often rounding errors forced a restart. */
  long rescues();

  /** Tells the filter that its inputs' past was replaced. */
  void inputsRewritten();

  /** Returns to the state it was made in. */
  void reset();
}
