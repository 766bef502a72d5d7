package io.unecho.engine.cancel.control;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.engine.frame.Aligned;
import io.unecho.engine.frame.AlignerFeedback;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.Levels;
import io.unecho.engine.frame.SignalHistory;

/**
 * Follows the known echo across a break in the timeline: a jump of the delay, a lost cycle, or a
 * loudspeaker that comes back. A caller may announce one. Otherwise each sudden sound is tried
 * against the backup path, at every delay and as an echo that has only just begun.
 */
final class Discontinuities {
  /** A gap is announced up to a block before it comes, and its echo takes a little to decay. */
  private static final int GAP_MARGIN_BLOCKS = 4;

  /** A measured jump of fewer samples than this is none. */
  private static final double LEAST_JUMP = 0.1;

  /** A sound is sudden for so long, and its echo of a break lasts so long after a fit. */
  private static final double SUDDEN_MS = 200;

  /** The shares of the sound that a fit may leave: in one block, and in two at the same delay. */
  private static final float CLOSE_FIT = 0.04f;

  private static final float REPEATED_FIT = 0.2f;

  /** An echo that has just begun explains this share of the sound, at no more than this gain. */
  private static final float ONSET_FIT = 0.6f;

  private static final float MOST_ONSET_GAIN = 1.5f;

  private final Aligned aligned;
  private final AlignerFeedback feedback;
  private final BackupPath backup;
  private final JumpFinder announced;
  private final LagSearch lags;
  private final int suddenBlocks;

  /** The blocks until the echo of a gap in the far end has passed. */
  private int gapBlocks;

  /** The blocks for which the error has been a disturbance. */
  private int disturbedBlocks;

  private int explainedBlocks;
  private double lastDelay = Double.NaN;
  private boolean onsetFits;

  Discontinuities(
      EngineOptions options,
      SignalHistory past,
      Aligned aligned,
      AlignerFeedback feedback,
      BackupPath backup) {
    this.aligned = aligned;
    this.feedback = feedback;
    this.backup = backup;
    announced = new JumpFinder(options);
    lags = new LagSearch(options, past, backup);
    suddenBlocks = options.blocks(SUDDEN_MS);
  }

  void expectJump() {
    announced.begin();
  }

  void expectGap(int samples) {
    gapBlocks = (int) (aligned.endDelay + samples) / aligned.mic.length + GAP_MARGIN_BLOCKS;
  }

  /**
   * Counts a block.
   *
   * @param disturbed whether its error is a {@link Disturbance}
   * @param firstEcho whether it may hold the first broad echo of a path that only tones have shown
   */
  void count(boolean disturbed, boolean firstEcho) {
    lags.pass();
    disturbedBlocks = disturbed ? Math.min(suddenBlocks, disturbedBlocks) + 1 : 0;
    explainedBlocks = firstEcho ? suddenBlocks : Math.max(0, explainedBlocks - 1);
    onsetFits = false;
    if (gapBlocks > 0 && --gapBlocks == 0) {
      announced.begin();
    }
  }

  /** Measures a jump that the caller has announced. */
  void measureJump() {
    if (aligned.event != Aligned.Event.NONE || !backup.exists()) {
      announced.stop();
    } else if (announced.searching()) {
      jumpBy(announced.find(backup.estimate(), aligned));
    }
  }

  /**
   * Tries a sudden sound against the backup path.
   *
   * @param unexplained the energy that is left of it at the present delay
   * @param absent whether the echo was missing from the microphone until now
   */
  void search(float unexplained, boolean absent) {
    double before = lastDelay;
    lastDelay = Double.NaN;
    if (disturbedBlocks == 0 || disturbedBlocks > suddenBlocks) {
      return;
    }
    onsetFits = absent && fitsOnset();
    float misfit = lags.search(aligned.emphasisedMic, unexplained);
    lastDelay = misfit < REPEATED_FIT ? lags.delay() : Double.NaN;
    boolean repeated = Math.abs(lastDelay - before) < 1;
    if (repeated || (misfit < CLOSE_FIT && !Double.isNaN(lastDelay))) {
      explainedBlocks = suddenBlocks;
    }
    if (repeated && Math.abs(lastDelay - aligned.endDelay) > 0.5) {
      jumpBy(lastDelay - aligned.endDelay);
    }
  }

  /** An echo that began n blocks ago has come through only the path's first n partitions. */
  private boolean fitsOnset() {
    float[] mic = aligned.emphasisedMic;
    float[] echo = backup.earlyEstimate(disturbedBlocks);
    float cross = Kernels.BEST.dot(mic, 0, echo, 0, mic.length);
    float gain = cross / (Rows.energy(echo) + Levels.TINY);
    return gain > 0 && gain < MOST_ONSET_GAIN && gain * cross > ONSET_FIT * Rows.energy(mic);
  }

  private void jumpBy(double samples) {
    if (Math.abs(samples) >= LEAST_JUMP) {
      feedback.jump = samples;
    }
  }

  /** The backup path is in use again. */
  void resumed() {
    explainedBlocks = onsetFits ? suddenBlocks : explainedBlocks;
  }

  /** Whether the newest block's error is the echo of such a break, and no talker. */
  boolean explains() {
    return onsetFits || (explainedBlocks > 0 && (disturbedBlocks > 0 || !backup.exists()));
  }

  boolean inGap() {
    return gapBlocks > 0;
  }

  boolean jumpDue() {
    return inGap() || announced.searching() || !Double.isNaN(feedback.jump);
  }

  /** The backup path has given way to another. */
  void forgetPath() {
    announced.stop();
    lags.forget();
  }

  void rewind() {
    gapBlocks = 0;
    disturbedBlocks = 0;
    explainedBlocks = 0;
    lags.forget();
  }
}
