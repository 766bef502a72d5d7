package io.unecho.engine;

/**
 * Once the path is learned, lets the filter's late taps learn in turns. They hold little of the echo, so each octave of the
 * tail learns half as often as the one before it, and twice as much at a time.
 */
final class TapSchedule {
  /** So many partitions learn in every block. A power of two. */
  private static final float EVERY_BLOCK = 4f;

  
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
      int wait = converged ? Math.max(1, 2 * Integer.highestOneBit(p / (int) EVERY_BLOCK)) : 1;
      weights[p] = wait <= longestWait ? wait * uncertainty[p] : 0;
 all += uncertainty[p];
 learning += wait <= longestWait ? uncertainty[p] : 0;
    }
    share = learning / all;
 return weights;
 }

 /** The share of the uncertainty that lies in the taps whose turn it is, and so of the step that is theirs. */
 float share() { return share; }

  void reset() {
    turn = 0;
  }
}
