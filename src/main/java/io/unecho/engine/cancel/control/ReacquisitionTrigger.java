package io.unecho.engine.cancel.control;

import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.Misalignment;

/**
 * Watches a change of the path, until its misalignment shows that least squares from nothing beats
 * tracking.
 */
final class ReacquisitionTrigger {
  /** A change is watched for at least and at most so long before that is decided. */
  private static final double LEAST_MS = 32;

  private static final double MOST_MS = 200;

  private static final int NONE = -1;

  private final int leastBlocks;
  private final int mostBlocks;
  private int age = NONE;
  private float largest;

  ReacquisitionTrigger(EngineOptions options) {
    leastBlocks = options.blocks(LEAST_MS);
    mostBlocks = options.blocks(MOST_MS);
  }

  boolean watching() {
    return age != NONE;
  }

  /** The blocks since the change began. With none, all of the past is of the present path. */
  int age() {
    return watching() ? age : Integer.MAX_VALUE;
  }

  /**
   * Takes a block of a change. Returns whether that is total, which it cannot be unless {@code
   * credible}.
   */
  boolean provesTotal(float misalignment, boolean credible) {
    largest = ++age == 0 ? misalignment : Math.max(largest, misalignment);
    boolean total = credible && largest > Misalignment.TOTAL && age >= leastBlocks;
    age = !total && age >= mostBlocks ? NONE : age;
    return total;
  }

  void dismiss() {
    age = NONE;
  }
}
