package io.unecho.engine.align;

import io.unecho.dsp.Kernels;
import io.unecho.dsp.Rows;
import io.unecho.dsp.SincTable;
import io.unecho.engine.align.DelayEstimator.Effort;
import io.unecho.engine.frame.Aligned.Event;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.Guidance;
import io.unecho.engine.frame.Levels;
import java.util.Arrays;

/** Decides the far end's delay, from the peaks that the estimator shows. */
final class DelayTracker {
  /** A peak this much later than the known one may be a reflection of the same path. */
  private static final float SAME_PATH_MS = 16f;

  /** A new peak wins only when the known one has shrunk under this share of it. */
  private static final float FADED_SHARE = 0.5f;

  /** Correlation of the peak's surroundings, before and after, that shows a jump. */
  private static final float JUMP_LIKENESS = 0.6f;

  /**
   * Two voices at one pitch can correlate for a syllable. So a weaker peak than this is believed
   * only at the start, when an echo is likely, and is dropped unless it grows or the filter agrees.
   * Nor may it move a learned path that has shown no change.
   */
  private static final float SURE_SCORE = 10f;

  /** The search runs at full effort for this long after a start or a change. */
  private static final double URGENT_MS = 1500;

  private static final int SHAPE_SAMPLES = 128;
  private static final int SHAPE_SLACK = 32;

  private final boolean expectEcho;
  private final int block;
  private final int lead;
  private final int samePath;
  private final int longestDelay;
  private final int urgentBlocks;
  private final DelayEstimator estimator;
  private final float[] knownShape = new float[SHAPE_SAMPLES];
  private final float[] newShape = new float[SHAPE_SAMPLES + 2 * SHAPE_SLACK];
  private boolean found;
  private boolean confirmed;
  private int unconfirmedBlocks;
  private int unsupportedBlocks;
  private int echoLag;
  private int delay;

  /** The part of the delay, under a sample, that drift has added. */
  private double fraction;

  private double glided;
  private int urgency;

  /** For how many more samples an echo of the far end's last sound may come. */
  private int echoDue;

  DelayTracker(EngineOptions options) {
    expectEcho = options.expectEcho();
    block = options.blockSamples();
    lead = Math.min(options.samples(EngineOptions.LEAD_MS), options.tailBlocks() * block / 4);
    samePath = Math.min(options.samples(SAME_PATH_MS), options.tailBlocks() * block / 8);
    longestDelay = options.longestDelay();
    urgentBlocks = options.samples(URGENT_MS) / block;
    estimator = new DelayEstimator(block, longestDelay - block);
    urgency = urgentBlocks;
  }

  void heed(Guidance guidance) {
    if (guidance.search == Guidance.Search.HURRY) {
      urgency = Math.max(urgency, urgentBlocks / 8);
    } else if (guidance.search == Guidance.Search.RELAX) {
      urgency = 0;
    }
    if (guidance.pathKept) {
      rememberShape();
    }
    if (guidance.forgetDelay) {
      forget();
    }
  }

  /** Takes one block, and moves the delay if that shows a need. */
  Event search(float[] far, float[] mic, Guidance guidance, boolean learn) {
    boolean settled = guidance.settled;
    boolean cancelling = guidance.cancelling;
    boolean farActive = Rows.energy(far) > Levels.FAR_ACTIVE * block;
    echoDue = farActive ? longestDelay : Math.max(0, echoDue - block);
    if (learn && farActive) {
      urgency = Math.max(0, urgency - 1);
      confirmed |= found && cancelling;
      unsupportedBlocks = Math.min(unsupportedBlocks + 1, Integer.MAX_VALUE - 1);
      unconfirmedBlocks = found && !confirmed ? unconfirmedBlocks + 1 : 0;
      if (unconfirmedBlocks > urgentBlocks) {
        forget();
      }
    }
    Effort effort = urgency > 0 ? Effort.URGENT : settled ? Effort.RELAXED : Effort.STEADY;
    Correlogram evidence =
        estimator.update(far, mic, learn && echoDue > 0 ? effort : Effort.RELAXED);
    unsupportedBlocks = evidence == null ? unsupportedBlocks : 0;
    return evidence != null && learn && !(found && cancelling)
        ? judge(evidence, settled)
        : Event.NONE;
  }

  void glide(double drift) {
    if (canGlide()) {
      moveTo(samples() + drift);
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
    return found && delay > SincTable.REACH && delay < longestDelay;
  }

  private Event judge(Correlogram evidence, boolean settled) {
    int lag = evidence.peakLag();
    boolean sure = evidence == estimator.lasting() && evidence.peakScore() > SURE_SCORE;
    if ((!found || settled) && urgency == 0 && !sure) {
      return Event.NONE;
    }
    confirmed |= sure;
    if (found && (Math.abs(lag - echoLag) <= 2 || evidence.shareOfPeak(echoLag, 2) > FADED_SHARE)) {
      return Event.NONE;
    }
    int jump = found ? jump(evidence) : 0;
    if (Math.abs(jump) > lead / 2 && delay + jump >= 0 && delay + jump <= longestDelay) {
      delay += jump;
      fraction = delay > SincTable.REACH ? fraction : 0;
      echoLag += jump;
      estimator.lasting().clear();
      return Event.JUMPED;
    }
    boolean covered =
        found && lag - delay >= Math.min(lag, lead / 2) && lag - delay <= lead + samePath;
    echoLag = lag;
    if (covered) {
      return Event.NONE;
    }
    if (found) {
      estimator.lasting().clear();
    }
    found = true;
    delay = Math.max(0, lag - lead);
    fraction = 0;
    return Event.FOUND;
  }

  /** Notes how the correlation looks around the peak, while the path is known to be right. */
  private void rememberShape() {
    estimator.lasting().copy(echoLag - SHAPE_SLACK, knownShape);
  }

  /** By how many samples the remembered shape has moved, or 0 if the new peak looks different. */
  private int jump(Correlogram evidence) {
    evidence.copy(evidence.peakLag() - 2 * SHAPE_SLACK, newShape);
    float known = Rows.energy(knownShape);
    float best = JUMP_LIKENESS;
    int jump = 0;
    for (int offset = 0; offset <= 2 * SHAPE_SLACK; offset++) {
      float match = Kernels.BEST.dot(knownShape, 0, newShape, offset, SHAPE_SAMPLES);
      float energy = Kernels.BEST.dot(newShape, offset, newShape, offset, SHAPE_SAMPLES);
      float likeness = (float) (match / Math.sqrt((double) known * energy + Levels.TINY));
      if (likeness > best) {
        best = likeness;
        jump = evidence.peakLag() + offset - SHAPE_SLACK - echoLag;
      }
    }
    return jump;
  }

  /** Gives the echo up, as when headphones were plugged in. */
  private void forget() {
    found = false;
    confirmed = false;
    unconfirmedBlocks = 0;
    estimator.lasting().clear();
    Arrays.fill(knownShape, 0);
  }

  /** Whether an echo is likely, in the first moments before one is found. */
  boolean suspected() {
    return !found && urgency > 0 && (expectEcho ? urgency < urgentBlocks : estimator.hints());
  }

  /** Whether the correlation has shown no echo for some seconds of far end. */
  boolean unsupported() {
    return unsupportedBlocks > 2 * urgentBlocks;
  }

  boolean found() {
    return found;
  }

  /** The lag of the echo's strongest arrival, or NaN. */
  double echoLagSamples() {
    return found ? echoLag : Double.NaN;
  }

  int wholeSamples() {
    return delay;
  }

  /** Takes the delay back to where it was at the stream's start. */
  void rewind() {
    estimator.reset();
    moveTo(Math.max(0, Math.min(longestDelay, samples() - glided)));
    glided = 0;
    echoDue = 0;
  }

  void reset() {
    forget();
    echoLag = 0;
    unsupportedBlocks = 0;
    delay = 0;
    fraction = 0;
    urgency = urgentBlocks;
  }
}
