package io.unecho.engine.cancel.control;

import io.unecho.dsp.kernel.Rows;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.Levels;

/**
 * Finds when learning has stopped paying: the kept path, which is about half a second old, does as
 * well as the tracker. The filters then learn from only one block in a few.
 */
final class AdaptationThrottle {
  /** Blocks from one turn to learn to the next, at first. It doubles as the rest lasts. */
  private static final int PERIOD = 4;

  private static final double DOUBLING_MS = 5000;
  private static final int DOUBLINGS = 2;

  /** Rest begins only so long after the last sign of a change. */
  private static final double CALM_MS = 1000;

  private static final double LEAD_MEMORY_MS = 1500;

  /** The difference of the two errors over their sum, up to which the tracker is no better. */
  private static final float NO_LEAD = 0.035f;

  /** Chance moves that figure too, so a rest ends only at this. */
  private static final float CLEAR_LEAD = 0.07f;

  /**
   * A tracker that gains this share of what it has moved, beyond chance, lags a moving path. Around
   * a still path its moves gain nothing.
   */
  private static final float LAGGING = 0.3f;

  private static final float CHANCE = 0.004f;

  /** The lead that a new path is taken to have. */
  private static final float FIRST_LEAD = 0.3f;

  private final int leastCalmBlocks;
  private final float leadRate;
  private final float[] keptError;
  private final int doublingBlocks;
  private int restedBlocks;
  private int calmBlocks;
  private int turn;
  private float lead;

  /** The difference between the two estimates, on the scale of the lead. */
  private float moved;

  AdaptationThrottle(EngineOptions options) {
    leastCalmBlocks = options.blocks(CALM_MS);
    doublingBlocks = options.blocks(DOUBLING_MS);
    leadRate = options.shareOf(LEAD_MEMORY_MS);
    keptError = new float[options.blockSamples()];
    restart();
  }

  /** Counts a block. */
  void count(boolean calm) {
    calmBlocks = calm ? Math.min(leastCalmBlocks, calmBlocks + 1) : 0;
    restedBlocks = resting() ? Math.min(DOUBLINGS * doublingBlocks, restedBlocks + 1) : 0;
    turn = (turn + 1) % period();
  }

  private int period() {
    return PERIOD << (restedBlocks / doublingBlocks);
  }

  boolean hasTurn() {
    return turn == 0;
  }

  /** On a turn: takes the kept path's estimate, and the tracker's error. */
  void compare(float[] mic, float[] keptEstimate, float[] error) {
    Rows.subtract(mic, keptEstimate, keptError);
    float kept = Rows.energy(keptError);
    float tracked = Rows.energy(error);
    float rate = leadRate * period();
    float scale = 1 / (kept + tracked + Levels.TINY);
    Rows.subtract(keptError, error, keptError);
    lead += rate * (scale * (kept - tracked) - lead) + Levels.TINY;
    moved += rate * (scale * Rows.energy(keptError) - moved) + Levels.TINY;
    if (restedBlocks > 0 && lead > CLEAR_LEAD) {
      // The path moves, and the tracker needs time to catch up and to show its real lead.
      lead = FIRST_LEAD;
    }
  }

  boolean resting() {
    return calmBlocks == leastCalmBlocks && lead < (restedBlocks > 0 ? CLEAR_LEAD : NO_LEAD);
  }

  /** Whether this block is one that nothing learns from. */
  boolean idle(boolean drifting) {
    // A delay that glides is never quite right either, and the filters must keep up with both.
    boolean lagging = drifting || lead > LAGGING * moved + CHANCE;
    return resting() && (lagging ? turn % 2 : turn) != 0;
  }

  /** There is a new path to learn. */
  void restart() {
    calmBlocks = 0;
    restedBlocks = 0;
    turn = 0;
    lead = FIRST_LEAD;
    moved = 0;
  }
}
