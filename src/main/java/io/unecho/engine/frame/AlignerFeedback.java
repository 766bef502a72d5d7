package io.unecho.engine.frame;

/** What the canceller tells the aligner, for the next block. */
public final class AlignerFeedback {
  /** How the search for the delay should go on. */
  public enum Search {
    AS_BEFORE,
    /** The path has changed, and the delay may have. */
    HURRY,
    /** The echo is cancelled, so its delay is right. */
    RELAX
  }

  public Search search = Search.AS_BEFORE;

  /** The echo has gone, and its delay with it. */
  public boolean forgetDelay;

  /** A path has shown the echo to be at the present delay. */
  public boolean recallDelay;

  /** A path has just been backed up, so this is how the correlation looks when that is right. */
  public boolean pathBackedUp;

  /** Whether a path has been learned. */
  public boolean settled;

  /** Whether it has settled so well that no other delay need be looked for. */
  public boolean throttled;

  /** Whether the filter removes the echo well, which no peak of the correlation can argue with. */
  public boolean cancelling;

  /**
   * Whether the microphone still holds the estimated echo, which only a sure peak can argue with.
   */
  public boolean echoInPlace;

  /** The microphone's constant offset. */
  public float offset;

  /** In samples, how much later the echo came than its estimate. */
  public float delayError;

  /** The inverse of that measurement's variance; 0 where there is none. */
  public float delayErrorWeight;

  /** The samples by which the echo was measured to have jumped, or NaN. */
  public double jump = Double.NaN;

  /** Withdraws what holds for one block only. */
  public void clearRequests() {
    search = Search.AS_BEFORE;
    forgetDelay = false;
    recallDelay = false;
    pathBackedUp = false;
    delayErrorWeight = 0;
    jump = Double.NaN;
  }
}
