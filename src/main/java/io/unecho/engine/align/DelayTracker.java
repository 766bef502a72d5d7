package io.unecho.engine.align;

import io.unecho.dsp.kernel.Rows;
import io.unecho.dsp.resample.SincTable;
import io.unecho.engine.align.DelayEstimator.Effort;
import io.unecho.engine.frame.Aligned.Event;
import io.unecho.engine.frame.AlignerFeedback;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.Levels;
import io.unecho.engine.frame.PathSnapshot;

/**
 * Decides the far end's bulk delay from the peaks of the correlation. A new peak is the known echo,
 * the known echo after a jump, or another echo. The filter starts a pre-delay before the peak.
 */
final class DelayTracker {
  /** What is known of the echo's delay. */
  private enum DelayState {
    SEARCHING,
    /** A weak or unlikely peak, which a learned path or time must confirm. */
    GUESSED,
    /** A credible peak. It is dropped unless it is soon confirmed. */
    FOUND,
    /** A strong peak, or a filter that cancels at this delay. */
    CONFIRMED,
    /** The echo has gone. Its delay is remembered, as there is a backup path for it. */
    PAUSED,
    /** Likewise, but from an earlier call, and this call may have no echo at all. */
    RESTORED;

    boolean found() {
      return this == GUESSED || credible();
    }

    boolean credible() {
      return this == FOUND || this == CONFIRMED;
    }

    boolean remembered() {
      return this == PAUSED || this == RESTORED;
    }
  }

  /** A peak this much later than the known one may be a reflection of the same path. */
  private static final float SAME_PATH_MS = 16f;

  /** A new peak wins only when the known one has shrunk under this share of it. */
  private static final float FADED_SHARE = 0.5f;

  /**
   * Two voices at one pitch can correlate for a syllable. So a weaker peak than this is believed
   * only at the start, when an echo is likely, and is dropped unless it grows or the filter agrees.
   * Nor may it move a learned path that has shown no change.
   */
  private static final float SURE_SCORE = 10f;

  /**
   * A confirmed echo gives way to one of another shape only at this score: its path is lost by it.
   */
  private static final float REPLACING_SCORE = 9.5f;

  /** The search runs at full effort for this long after a start or a change. */
  private static final double URGENT_MS = 1500;

  /** Later echoes are so rare that a hint of one is ignored, and a peak is only a guess. */
  private static final double HINTED_DELAY_MS = 512;

  /**
   * With no echo known, a microphone that rises to this many times its level may have begun to hear
   * one, as when headphones are pulled out. For a while any clear peak is then taken as a guess.
   */
  private static final float ONSET = 5;

  private static final double LEVEL_MS = 400;
  private static final double ALERT_MS = 200;

  private static final double SYLLABLE_MS = 250;

  private final double filterRateHz;
  private final int block;
  private final int preDelay;
  private final int samePath;
  private final int longestDelay;
  private final int urgentBlocks;
  private final int hintedLag;
  private final int alertBlocks;
  private final int guessBlocks;
  private final float levelRate;
  private final DelayEstimator estimator;
  private final FarBreadth breadth;
  private final PeakShape shape = new PeakShape();
  private DelayState state = DelayState.SEARCHING;
  private float guessScore;
  private int unconfirmedBlocks;
  private int unsupportedBlocks;
  private int echoLag;
  private int delay;

  /** The part of the delay, under a sample, that drift has added. */
  private double fraction;

  private double glided;
  private boolean throttled;
  private boolean afterTones;
  private int urgency;
  private int alert;
  private float micLevel;

  /** For how many more samples an echo of the far end's last sound may come. */
  private int echoDue;

  DelayTracker(EngineOptions options) {
    filterRateHz = options.filterRateHz();
    block = options.blockSamples();
    preDelay =
        Math.min(options.samples(EngineOptions.PRE_DELAY_MS), options.tailBlocks() * block / 4);
    samePath = Math.min(options.samples(SAME_PATH_MS), options.tailBlocks() * block / 8);
    longestDelay = options.longestDelay();
    urgentBlocks = options.blocks(URGENT_MS);
    guessBlocks = options.blocks(SYLLABLE_MS);
    alertBlocks = options.blocks(ALERT_MS);
    levelRate = options.smoothing(LEVEL_MS);
    hintedLag = options.samples(HINTED_DELAY_MS);
    estimator = new DelayEstimator(options);
    breadth = new FarBreadth(options);
    urgency = urgentBlocks;
  }

  void apply(AlignerFeedback feedback) {
    if (feedback.search == AlignerFeedback.Search.HURRY) {
      urgency = Math.max(urgency, urgentBlocks / 8);
    } else if (feedback.search == AlignerFeedback.Search.RELAX) {
      urgency = 0;
    }
    if (feedback.pathBackedUp && found()) {
      shape.remember(estimator.lasting(), echoLag);
    }
    if (feedback.forgetDelay) {
      forget();
    }
    if (feedback.recallDelay && state != DelayState.SEARCHING) {
      state = DelayState.CONFIRMED;
      unsupportedBlocks = 0;
    }
  }

  /** Takes one block, and moves the delay if that shows a need. */
  Event search(float[] far, float[] mic, AlignerFeedback feedback, boolean learn) {
    boolean cancelling = feedback.cancelling;
    boolean farActive = Rows.energy(far) > Levels.FAR_ACTIVE * block;
    echoDue = farActive ? longestDelay : Math.max(0, echoDue - block);
    if (learn && farActive) {
      urgency = Math.max(0, urgency - 1);
      breadth.count(estimator.farBreadth());
      afterTones = !found() && (breadth.followsTones() || (afterTones && urgency > 0));
      if (afterTones && breadth.followsTones()) {
        urgency = urgentBlocks;
      }
      if (state == DelayState.FOUND && cancelling) {
        state = DelayState.CONFIRMED;
      }
      unsupportedBlocks = Math.min(unsupportedBlocks + 1, Integer.MAX_VALUE - 1);
      unconfirmedBlocks = found() && state != DelayState.CONFIRMED ? unconfirmedBlocks + 1 : 0;
      if (unconfirmedBlocks > urgentBlocks) {
        forget();
      }
    }
    boolean onset = risesOutOfQuiet(mic) && farActive && !state.credible() && !state.remembered();
    if (onset && alert == 0 && urgency == 0) {
      estimator.forgetRecent();
    }
    alert = onset ? alertBlocks : Math.max(0, alert - (farActive ? 1 : 0));
    throttled = feedback.throttled && found() && urgency == 0 && Double.isNaN(feedback.jump);
    if (throttled) {
      estimator.suspend(far, mic);
      unsupportedBlocks = 0;
      return Event.NONE;
    }
    Effort effort = effort(feedback);
    Correlogram evidence =
        estimator.update(far, mic, learn && echoDue > 0 ? effort : Effort.RELAXED);
    unsupportedBlocks = evidence == null ? unsupportedBlocks : 0;
    if (samples() + feedback.jump > SincTable.REACH && samples() + feedback.jump < longestDelay) {
      moveTo(samples() + feedback.jump);
      estimator.lasting().clear();
      estimator.forgetRecent();
      return Event.JUMPED;
    }
    // A tone fits at many delays, so the one at which it is cancelled will do.
    return evidence != null && learn && !(cancelling && (found() || !breadth.broad()))
        ? judge(evidence, feedback)
        : Event.NONE;
  }

  /** A device that distorts never settles and always seems to change, but its delay stays. */
  private Effort effort(AlignerFeedback feedback) {
    boolean confirmed = state == DelayState.CONFIRMED;
    if (urgency > 0 || (alert > 0 && !state.credible())) {
      return confirmed ? Effort.HURRIED : Effort.URGENT;
    }
    return feedback.settled || (confirmed && feedback.echoInPlace) ? Effort.RELAXED : Effort.STEADY;
  }

  /** In place of {@link #search}: takes a delay as given, with the echo {@code peak} taps on. */
  void assume(double exactDelay, int peak, float[] far, float[] mic) {
    estimator.suspend(far, mic);
    moveTo(exactDelay);
    echoLag = delay + peak;
    state = DelayState.CONFIRMED;
    unsupportedBlocks = 0;
    urgency = 0;
  }

  private boolean risesOutOfQuiet(float[] mic) {
    float energy = Rows.energy(mic) + Levels.TINY;
    boolean rises = energy > ONSET * micLevel;
    micLevel += levelRate * (energy - micLevel);
    return rises;
  }

  void glide(double drift) {
    if (canGlide()) {
      int before = delay;
      moveTo(samples() + drift);
      if (throttled && delay != before) {
        estimator.lasting().nudge(delay > before);
      }
      glided += drift;
    }
  }

  private void moveTo(double exactDelay) {
    int whole = (int) Math.rint(exactDelay);
    fraction = exactDelay - whole;
    echoLag += whole - delay;
    delay = whole;
  }

  double samples() {
    return delay + fraction;
  }

  /** Whether the delay has room to follow a drift. */
  boolean canGlide() {
    return state != DelayState.SEARCHING && delay > SincTable.REACH && delay < longestDelay;
  }

  /**
   * Takes a peak that stands out. In mid-call, or against a path that cancels, only a strong peak
   * counts.
   */
  private Event judge(Correlogram evidence, AlignerFeedback feedback) {
    int lag = evidence.peakLag();
    boolean sure = evidence == estimator.lasting() && evidence.peakScore() > SURE_SCORE;
    boolean cautious = (!state.credible() || feedback.settled) && urgency == 0;
    if (!sure
        && (state.credible() ? (cautious || feedback.echoInPlace) : (cautious && alert == 0))) {
      return Event.NONE;
    }
    DelayState before = state;
    boolean guess = (cautious || lag > hintedLag) && remainsAGuess(evidence, sure);
    DelayState ofNewPeak =
        guess ? DelayState.GUESSED : sure ? DelayState.CONFIRMED : DelayState.FOUND;
    state = before == DelayState.CONFIRMED ? before : ofNewPeak;
    if (before.found()
        && (Math.abs(lag - echoLag) <= 2 || evidence.shareOfPeak(echoLag, 2) > FADED_SHARE)) {
      return Event.NONE;
    }
    if (before != DelayState.SEARCHING && followJump(evidence, before.remembered())) {
      return Event.JUMPED;
    }
    boolean covered =
        before.found()
            && lag - delay >= Math.min(lag, preDelay / 2)
            && lag - delay <= preDelay + samePath;
    if (!covered && state == DelayState.CONFIRMED && evidence.peakScore() < REPLACING_SCORE) {
      return Event.NONE;
    }
    echoLag = lag;
    if (covered) {
      return Event.NONE;
    }
    if (before.found()) {
      estimator.lasting().clear();
    }
    state = ofNewPeak;
    shape.forget();
    delay = Math.max(0, lag - preDelay);
    fraction = 0;
    return Event.FOUND;
  }

  /** Moves the delay, if the new peak has the known echo's shape. Returns whether it did. */
  private boolean followJump(Correlogram evidence, boolean returning) {
    int jump = shape.jump(evidence, echoLag);
    if (jump == PeakShape.NO_MATCH
        || !(returning || Math.abs(jump) > preDelay / 2)
        || delay + jump < 0
        || delay + jump > longestDelay) {
      return false;
    }
    delay += jump;
    fraction = delay > SincTable.REACH ? fraction : 0;
    echoLag += jump;
    estimator.lasting().clear();
    return true;
  }

  /** The likeness of two voices fades after a syllable, while an echo's peak goes on growing. */
  private boolean remainsAGuess(Correlogram evidence, boolean sure) {
    if (state != DelayState.SEARCHING && !guessed()) {
      return false;
    }
    if (!guessed() || Math.abs(evidence.peakLag() - echoLag) > samePath) {
      guessScore = 0;
      unconfirmedBlocks = 0;
    }
    if (unconfirmedBlocks < guessBlocks) {
      guessScore = Math.max(guessScore, evidence.peakScore());
      return true;
    }
    return !(sure && evidence.peakScore() > guessScore);
  }

  /** Gives the echo up, as when headphones were plugged in. */
  private void forget() {
    alert = 0;
    unconfirmedBlocks = 0;
    estimator.lasting().clear();
    if (!shape.remembered()) {
      state = DelayState.SEARCHING;
    } else if (state != DelayState.RESTORED) {
      state = DelayState.PAUSED;
    }
  }

  /** Whether these are the far end's first moments, with no echo found yet. */
  boolean awaited() {
    return !found() && urgency > 0 && urgency < urgentBlocks;
  }

  /** Whether the correlation hints at an echo, in the first moments before one is found. */
  boolean hinted() {
    return !found() && urgency > 0 && estimator.hints(hintedLag);
  }

  /** Whether the correlation has shown no echo for some seconds of far end. */
  boolean unsupported() {
    return unsupportedBlocks > 2 * urgentBlocks;
  }

  /** Whether it does so for the first broad sound after tones, which show no delay. */
  boolean hintedAfterTones() {
    return afterTones && hinted();
  }

  boolean freshPeak() {
    return estimator.freshPeak();
  }

  boolean guessed() {
    return state == DelayState.GUESSED;
  }

  boolean found() {
    return state.found();
  }

  /** The lag of the echo's strongest arrival, or NaN. */
  double echoLagSamples() {
    return state.credible() || state == DelayState.PAUSED ? echoLag : Double.NaN;
  }

  int wholeSamples() {
    return delay;
  }

  PathSnapshot placed(float[][] taps) {
    return new PathSnapshot(
        filterRateHz, Math.max(0, samples()), Math.max(0, echoLag), shape.copy(), taps);
  }

  /** After a reset: waits for an earlier call's echo, as for one that has paused. */
  void restore(PathSnapshot known) {
    moveTo(known.delay() > SincTable.REACH ? known.delay() : Math.rint(known.delay()));
    echoLag = known.echoLag();
    shape.restore(known.peakShape());
    state = DelayState.RESTORED;
  }

  /** Takes the delay back to where it was at the stream's start. */
  void rewind() {
    estimator.reset();
    moveTo(Math.max(0, Math.min(longestDelay, samples() - glided)));
    glided = 0;
    echoDue = 0;
  }

  void reset() {
    shape.forget();
    breadth.reset();
    afterTones = false;
    forget();
    echoLag = 0;
    micLevel = 0;
    unsupportedBlocks = 0;
    delay = 0;
    fraction = 0;
    urgency = urgentBlocks;
  }
}
