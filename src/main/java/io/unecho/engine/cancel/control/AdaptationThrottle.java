package io.unecho.engine.cancel.control;

import io.unecho.dsp.kernel.Rows;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.Levels;

/**
 * Saves work on a settled path, by adapting in only one block of several. With e the tracker's
 * error and b that of the backup path, which is about half a second old, the tracker's advantage is
 * the mean of (|b|² − |e|²) / (|b|² + |e|²). Near zero, adaptation has stopped paying.
 */
final class AdaptationThrottle {
  /** Blocks from one turn to learn to the next, at first. It doubles as the throttling lasts. */
  private static final int PERIOD = 4;

  private static final double DOUBLING_MS = 5000;
  private static final int DOUBLINGS = 2;

  /** Throttling begins only so long after the last sign of a change. */
  private static final double CALM_MS = 1000;

  private static final double ADVANTAGE_MEMORY_MS = 1500;

  /** The difference of the two errors over their sum, up to which the tracker is no better. */
  private static final float NO_ADVANTAGE = 0.035f;

  /** Chance moves that figure too, so throttling ends only at this. */
  private static final float CLEAR_ADVANTAGE = 0.07f;

  /**
   * A tracker that gains this share of what it has moved, beyond chance, lags a moving path. Around
   * a still path its moves gain nothing.
   */
  private static final float LAGGING = 0.3f;

  private static final float CHANCE = 0.004f;

  /** The advantage that a new path is taken to have. */
  private static final float FIRST_ADVANTAGE = 0.3f;

  private final int leastCalmBlocks;
  private final float smoothing;
  private final float[] backupError;
  private final int doublingBlocks;
  private int throttledBlocks;
  private int calmBlocks;
  private int turn;
  private float advantage;

  /** The difference between the two estimates, on the scale of the advantage. */
  private float moved;

  AdaptationThrottle(EngineOptions options) {
    leastCalmBlocks = options.blocks(CALM_MS);
    doublingBlocks = options.blocks(DOUBLING_MS);
    smoothing = options.smoothing(ADVANTAGE_MEMORY_MS);
    backupError = new float[options.blockSamples()];
    restart();
  }

  /** Counts a block. */
  void count(boolean calm) {
    calmBlocks = calm ? Math.min(leastCalmBlocks, calmBlocks + 1) : 0;
    throttledBlocks = throttled() ? Math.min(DOUBLINGS * doublingBlocks, throttledBlocks + 1) : 0;
    turn = (turn + 1) % period();
  }

  private int period() {
    return PERIOD << (throttledBlocks / doublingBlocks);
  }

  boolean hasTurn() {
    return turn == 0;
  }

  /** On a turn: takes the backup path's estimate, and the tracker's error. */
  void compare(float[] mic, float[] backupEstimate, float[] error) {
    Rows.subtract(mic, backupEstimate, backupError);
    float backup = Rows.energy(backupError);
    float tracked = Rows.energy(error);
    float rate = smoothing * period();
    float scale = 1 / (backup + tracked + Levels.TINY);
    Rows.subtract(backupError, error, backupError);
    advantage += rate * (scale * (backup - tracked) - advantage) + Levels.TINY;
    moved += rate * (scale * Rows.energy(backupError) - moved) + Levels.TINY;
    if (throttledBlocks > 0 && advantage > CLEAR_ADVANTAGE) {
      // The path moves, and the tracker needs time to catch up and to show its real advantage.
      advantage = FIRST_ADVANTAGE;
    }
  }

  boolean throttled() {
    return calmBlocks == leastCalmBlocks
        && advantage < (throttledBlocks > 0 ? CLEAR_ADVANTAGE : NO_ADVANTAGE);
  }

  /** Whether this block is one that nothing learns from. */
  boolean idle(boolean drifting) {
    // A delay that glides is never quite right either, and the filters must keep up with both.
    boolean lagging = drifting || advantage > LAGGING * moved + CHANCE;
    return throttled() && (lagging ? turn % 2 : turn) != 0;
  }

  /** There is a new path to learn. */
  void restart() {
    calmBlocks = 0;
    throttledBlocks = 0;
    turn = 0;
    advantage = FIRST_ADVANTAGE;
    moved = 0;
  }
}
