package io.unecho.offline.survey;

/**
 * A frame of the microphone that matches the far end.
 *
 * @param lag how much earlier the far end has it, in the low band's samples
 * @param score the match, in standard deviations of what chance gives
 */
record Hit(int frame, double lag, float score) {
  /** From this score a hit is seldom chance. */
  static final float CLEAR = 5;

  long micAt() {
    return (long) frame * WhitenedLowBand.FRAME;
  }

  long farAt() {
    return micAt() - Math.round(lag);
  }
}
