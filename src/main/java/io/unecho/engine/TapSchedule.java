package io.unecho.engine;

/**
 * Lets the filter's late taps learn in turns. They hold little of the echo, so each octave of the
 * tail learns half as often as the one before it, and twice as much at a time.
 */
final class TapSchedule {
  /** So many partitions learn in every block. A power of two. */
  private static final float EVERY_BLOCK = 4f;

  private final float[] weights;
  private int turn;

  TapSchedule(int partitions) {
    weights = new float[partitions];
  }

  /** The tap weights for the next block. */
  float[] next(float[] uncertainty) {
    int longestWait = Integer.lowestOneBit(++turn) & Integer.MAX_VALUE;
    for (int p = 0; p < weights.length; p++) {
      int wait = Math.max(1, 2 * Integer.highestOneBit(p / (int) EVERY_BLOCK));
      weights[p] = wait <= longestWait ? wait * uncertainty[p] : 0;
    }
    return weights;
  }

  void reset() {
    turn = 0;
  }
}
