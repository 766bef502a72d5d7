package io.unecho.engine.frame;

/**
 * The thresholds on one quantity: the estimate of |h − ĥ|² / |ĥ|², by which the echo path h has
 * surely moved from the learned one. Any value over zero freezes a well-learned filter, ends the
 * throttling, and adds process noise.
 */
public final class Misalignment {
  /** From here the delay itself may have changed, so its search speeds up. */
  public static final float LARGE = 0.15f;

  /** From here the suppressor takes a learned path to be unknown again. */
  public static final float UNKNOWN_PATH = 0.23f;

  /** From here least squares from nothing is quicker than tracking. */
  public static final float TOTAL = 0.3f;

  private Misalignment() {}
}
