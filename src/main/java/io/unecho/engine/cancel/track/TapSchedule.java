package io.unecho.engine.cancel.track;

import io.unecho.engine.frame.Levels;

/**
 * A partial update, once the path is learned. The late taps hold little of the echo, so each octave
 * of the tail adapts half as often as the one before it, with twice the weight.
 */
final class TapSchedule {
  /**
   * Blocks between the turns of the first partitions, and how many those are. Both are powers of
   * two.
   */
  private static final int SHORTEST_WAIT = 2;

  private static final int HEAD_PARTITIONS = 8;

  private final float[] weights;
  private int turn;
  private float share;

  TapSchedule(int partitions) {
    weights = new float[partitions];
  }

  /** The tap weights for the next block. */
  float[] next(float[] uncertainty, boolean converged) {
    int longestWait = Integer.lowestOneBit(++turn) & Integer.MAX_VALUE;
    float all = Levels.TINY;
    float learning = 0;
    for (int p = 0; p < weights.length; p++) {
      int wait =
          converged
              ? SHORTEST_WAIT * Math.max(1, 2 * Integer.highestOneBit(p / HEAD_PARTITIONS))
              : 1;
      weights[p] = wait <= longestWait ? wait * uncertainty[p] : 0;
      all += uncertainty[p];
      learning += wait <= longestWait ? uncertainty[p] : 0;
    }
    share = learning / all;
    return weights;
  }

  /**
   * The share of the uncertainty that lies in the taps whose turn it is, and so of the step that is
   * theirs.
   */
  float share() {
    return share;
  }

  void reset() {
    turn = 0;
  }
}
