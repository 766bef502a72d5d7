package io.unecho.engine.cancel.solve;

/**
 * Says when the solver may begin a round. One that brings little doubles the pause before the next.
 * As each new talker ends that pause, a token bucket bounds the work too. It counts passes over a
 * segment, and is filled by a change of the echo, or by a path that wins clearly.
 */
final class RoundSchedule {
  /** The first and the longest pause, in segments. */
  private static final int FIRST_PAUSE = 4;

  private static final int LONGEST_PAUSE = 256;

  /** Enough for some ten rounds, and then for one in two minutes. */
  private static final float MOST_PASSES = 4000;

  private static final float PASSES_A_BLOCK = 0.05f;

  private int pause;
  private int pausedUntil;
  private float passesLeft = MOST_PASSES;

  void countBlock() {
    passesLeft = Math.min(MOST_PASSES, passesLeft + PASSES_A_BLOCK);
  }

  void countPass() {
    passesLeft--;
  }

  /** {@code segment} is the one under way. */
  boolean due(int segment) {
    return segment >= pausedUntil && passesLeft > 0;
  }

  void backOff(int segment) {
    pause = Math.min(LONGEST_PAUSE, 2 * pause + FIRST_PAUSE);
    pausedUntil = segment + pause;
  }

  /** Whether more than one round has brought little. */
  boolean resting() {
    return pause > FIRST_PAUSE;
  }

  void endPause() {
    pause = 0;
    pausedUntil = 0;
  }

  /** There is much to learn. */
  void renew() {
    passesLeft = MOST_PASSES;
  }
}
