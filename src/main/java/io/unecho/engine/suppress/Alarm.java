package io.unecho.engine.suppress;

import io.unecho.engine.frame.Frame;
import io.unecho.engine.frame.Levels;

/** Says when everything must be suppressed: an echo is likely, and its path is not known. */
final class Alarm {
  /** The misalignment that raises it. */
  private static final float ALARMING = 0.23f;

  /** A path that is always changing raises that threshold, by this times its mean misalignment. */
  private static final float HABIT = 100f;

  private static final float HABIT_RATE = 0.005f;

  /** What it loses in a block. */
  private static final float FADE = 0.018f;

  private float usualMisalignment;
  private float level;

  /** Returns from 0 to 1, where 1 lets nothing through. */
  float update(Frame frame, boolean learn) {
    float misalignment = frame.misalignment;
    boolean raised =
        frame.echoPresent
            ? misalignment > ALARMING * (1 + HABIT * usualMisalignment)
            : learn && frame.echoSuspected;
    if (frame.farActive) {
      usualMisalignment +=
          HABIT_RATE * (Math.min(1, misalignment) + Levels.TINY - usualMisalignment);
    }
    level = raised ? 1 : Math.max(0, level - FADE);
    return level;
  }

  void rewind() {
    level = 0;
  }

  void forget() {
    usualMisalignment = 0;
  }
}
