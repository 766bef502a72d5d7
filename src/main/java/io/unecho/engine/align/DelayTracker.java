package io.unecho.engine.align;

import io.unecho.dsp.kernel.Rows;
import io.unecho.dsp.resample.SincTable;
import io.unecho.engine.align.DelayEstimator.Effort;
import io.unecho.engine.frame.Aligned.Event;
import io.unecho.engine.frame.AlignerFeedback;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.Levels;
import io.unecho.engine.frame.PathSnapshot;

/** Decides the far end's delay, from the peaks that the estimator shows. */
final class DelayTracker {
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
  private static final float USURPING_SCORE = 9.5f;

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
  private final int lead;
  private final int samePath;
  private final int longestDelay;
  private final int urgentBlocks;
  private final int hintedLag;
  private final int alertBlocks;
  private final int guessBlocks;
  private final float levelRate;
  private final DelayEstimator estimator;
  private final PeakShape shape = new PeakShape();
  private boolean found;

  /** The echo has gone, but its delay is remembered, since a path for it was kept. */
  private boolean dormant;

  /** That echo is from an earlier call, and this one may have none. */
  private boolean unheard;

  /** The delay rests on so little that a learned path, or time, must vouch for it. */
  private boolean guessed;

  private boolean confirmed;
  private float guessScore;
  private int unconfirmedBlocks;
  private int unsupportedBlocks;
  private int echoLag;
  private int delay;

  /** The part of the delay, under a sample, that drift has added. */
  private double fraction;

  private double glided;
  private boolean resting;
  private int urgency;
  private int alert;
  private float micLevel;

  /** For how many more samples an echo of the far end's last sound may come. */
  private int echoDue;

  DelayTracker(EngineOptions options) {
    filterRateHz = options.filterRateHz();
    block = options.blockSamples();
    lead = Math.min(options.samples(EngineOptions.LEAD_MS), options.tailBlocks() * block / 4);
    samePath = Math.min(options.samples(SAME_PATH_MS), options.tailBlocks() * block / 8);
    longestDelay = options.longestDelay();
    urgentBlocks = options.blocks(URGENT_MS);
    guessBlocks = options.blocks(SYLLABLE_MS);
    alertBlocks = options.blocks(ALERT_MS);
    levelRate = options.shareOf(LEVEL_MS);
    hintedLag = options.samples(HINTED_DELAY_MS);
    estimator = new DelayEstimator(options);
    urgency = urgentBlocks;
  }

  void heed(AlignerFeedback guidance) {
    if (guidance.search == AlignerFeedback.Search.HURRY) {
      urgency = Math.max(urgency, urgentBlocks / 8);
    } else if (guidance.search == AlignerFeedback.Search.RELAX) {
      urgency = 0;
    }
    if (guidance.pathKept && found) {
      shape.remember(estimator.lasting(), echoLag);
    }
    if (guidance.forgetDelay) {
      forget();
    }
    if (guidance.recallDelay && (found || dormant)) {
      found = true;
      guessed = false;
      confirmed = true;
      dormant = false;
      unsupportedBlocks = 0;
    }
  }

  /** Takes one block, and moves the delay if that shows a need. */
  Event search(float[] far, float[] mic, AlignerFeedback guidance, boolean learn) {
    boolean settled = guidance.settled;
    boolean cancelling = guidance.cancelling;
    boolean farActive = Rows.energy(far) > Levels.FAR_ACTIVE * block;
    unheard &= !found;
    echoDue = farActive ? longestDelay : Math.max(0, echoDue - block);
    if (learn && farActive) {
      urgency = Math.max(0, urgency - 1);
      confirmed |= found && cancelling && !guessed;
      unsupportedBlocks = Math.min(unsupportedBlocks + 1, Integer.MAX_VALUE - 1);
      unconfirmedBlocks = found && !confirmed ? unconfirmedBlocks + 1 : 0;
      if (unconfirmedBlocks > urgentBlocks) {
        forget();
      }
    }
    boolean onset = risesOutOfQuiet(mic) && farActive && (!found || guessed) && !dormant;
    if (onset && alert == 0 && urgency == 0) {
      estimator.forgetRecent();
    }
    alert = onset ? alertBlocks : Math.max(0, alert - (farActive ? 1 : 0));
    resting = guidance.resting && found && urgency == 0;
    if (resting) {
      estimator.rest(far, mic);
      unsupportedBlocks = 0;
      return Event.NONE;
    }
    Effort effort =
        urgency > 0 || (alert > 0 && (!found || guessed))
            ? Effort.URGENT
            : settled ? Effort.RELAXED : Effort.STEADY;
    Correlogram evidence =
        estimator.update(far, mic, learn && echoDue > 0 ? effort : Effort.RELAXED);
    unsupportedBlocks = evidence == null ? unsupportedBlocks : 0;
    if (samples() + guidance.jump > SincTable.REACH && samples() + guidance.jump < longestDelay) {
      moveTo(samples() + guidance.jump);
      estimator.lasting().clear();
      estimator.forgetRecent();
      return Event.JUMPED;
    }
    return evidence != null && learn && !(found && cancelling)
        ? judge(evidence, guidance)
        : Event.NONE;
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
      if (resting && delay != before) {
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
    return (found || dormant) && delay > SincTable.REACH && delay < longestDelay;
  }

  private Event judge(Correlogram evidence, AlignerFeedback guidance) {
    int lag = evidence.peakLag();
    boolean sure = evidence == estimator.lasting() && evidence.peakScore() > SURE_SCORE;
    boolean wary = (!found || guessed || guidance.settled) && urgency == 0;
    boolean believed = found && !guessed;
    if (!sure && (believed ? (wary || guidance.echoInPlace) : (wary && alert == 0))) {
      return Event.NONE;
    }
    if (!wary && lag <= hintedLag) {
      guessed = false;
    } else if (guessed || !(found || dormant)) {
      weighGuess(evidence, sure);
    }
    confirmed |= sure && !guessed;
    if (found && (Math.abs(lag - echoLag) <= 2 || evidence.shareOfPeak(echoLag, 2) > FADED_SHARE)) {
      return Event.NONE;
    }
    int jump = found || dormant ? shape.jump(evidence, echoLag) : PeakShape.NO_MATCH;
    if (jump != PeakShape.NO_MATCH
        && (dormant || Math.abs(jump) > lead / 2)
        && delay + jump >= 0
        && delay + jump <= longestDelay) {
      found = true;
      dormant = false;
      delay += jump;
      fraction = delay > SincTable.REACH ? fraction : 0;
      echoLag += jump;
      estimator.lasting().clear();
      return Event.JUMPED;
    }
    boolean covered =
        found && lag - delay >= Math.min(lag, lead / 2) && lag - delay <= lead + samePath;
    if (!covered && confirmed && evidence.peakScore() < USURPING_SCORE) {
      return Event.NONE;
    }
    echoLag = lag;
    if (covered) {
      return Event.NONE;
    }
    if (found) {
      confirmed = sure && !guessed;
      estimator.lasting().clear();
    }
    found = true;
    dormant = false;
    shape.forget();
    delay = Math.max(0, lag - lead);
    fraction = 0;
    return Event.FOUND;
  }

  /** The likeness of two voices fades after a syllable, while an echo's peak goes on growing. */
  private void weighGuess(Correlogram evidence, boolean sure) {
    if (!guessed || Math.abs(evidence.peakLag() - echoLag) > samePath) {
      guessed = true;
      guessScore = 0;
      unconfirmedBlocks = 0;
    }
    if (unconfirmedBlocks < guessBlocks) {
      guessScore = Math.max(guessScore, evidence.peakScore());
    } else if (sure && evidence.peakScore() > guessScore) {
      guessed = false;
    }
  }

  /** Gives the echo up, as when headphones were plugged in. */
  private void forget() {
    found = false;
    guessed = false;
    alert = 0;
    confirmed = false;
    unconfirmedBlocks = 0;
    estimator.lasting().clear();
    dormant = shape.remembered();
  }

  /** Whether these are the far end's first moments, with no echo found yet. */
  boolean awaited() {
    return !found && urgency > 0 && urgency < urgentBlocks;
  }

  /** Whether the correlation hints at an echo, in the first moments before one is found. */
  boolean hinted() {
    return !found && urgency > 0 && estimator.hints(hintedLag);
  }

  /** Whether the correlation has shown no echo for some seconds of far end. */
  boolean unsupported() {
    return unsupportedBlocks > 2 * urgentBlocks;
  }

  boolean freshPeak() {
    return estimator.freshPeak();
  }

  boolean guessed() {
    return guessed;
  }

  boolean found() {
    return found;
  }

  /** The lag of the echo's strongest arrival, or NaN. */
  double echoLagSamples() {
    return (found && !guessed) || (dormant && !unheard) ? echoLag : Double.NaN;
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
    dormant = true;
    unheard = true;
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
    forget();
    unheard = false;
    echoLag = 0;
    micLevel = 0;
    unsupportedBlocks = 0;
    delay = 0;
    fraction = 0;
    urgency = urgentBlocks;
  }
}
