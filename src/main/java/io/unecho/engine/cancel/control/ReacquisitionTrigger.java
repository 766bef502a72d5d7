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

  /** For so long after a total change, a new peak of the correlation may move the delay. */
  private static final double RELOCATING_MS = 500;

  private static final int NONE = -1;

  private final int leastBlocks;
  private final int mostBlocks;
  private final int mostRelocatingBlocks;
  private int age = NONE;
  private float largest;
  private int relocatingBlocks;

  ReacquisitionTrigger(EngineOptions options) {
    leastBlocks = options.blocks(LEAST_MS);
    mostBlocks = options.blocks(MOST_MS);
    mostRelocatingBlocks = options.blocks(RELOCATING_MS);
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

  /** Whether the delay is in doubt, however well the new path already cancels. */
  boolean relocating() {
    return relocatingBlocks > 0;
  }

  void beginRelocating() {
    relocatingBlocks = mostRelocatingBlocks;
  }

  /** Counts a block of far end. */
  void goOnRelocating() {
    relocatingBlocks = Math.max(0, relocatingBlocks - 1);
  }

  void endRelocating() {
    relocatingBlocks = 0;
  }
}
