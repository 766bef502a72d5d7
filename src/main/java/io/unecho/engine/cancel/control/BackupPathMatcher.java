package io.unecho.engine.cancel.control;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.engine.cancel.kalman.KalmanFilter;
import io.unecho.engine.cancel.path.EchoModel;
import io.unecho.engine.frame.Aligned;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.Levels;

/**
 * Looks for the backup path's echo b in the microphone y, in each block in which the tracker
 * cancels badly. The least-squares gain is g = bᵀy / bᵀb, and it leaves the misfit yᵀy − g bᵀy. A
 * small misfit at a steady gain shows the same path at another volume. A gain that stays near zero
 * shows that the echo has gone.
 */
final class BackupPathMatcher {
  enum Verdict {
    NOTHING_NEW,
    /** The backup path, at {@link BackupPathMatcher#gain()}, is what the microphone holds. */
    FITS,
    /** The microphone is far quieter than the echo would be. */
    SILENT,
    /** The microphone sounds, but not with that echo, and so far with no other. */
    DOUBTFUL,
    /** One of the last two has lasted. */
    GONE
  }

  /** A tracker that leaves under this share of the microphone needs no second opinion. */
  private static final float TRACKING_WELL = 0.02f;

  /** A clean fit leaves under these shares of the microphone and of the tracker's error. */
  private static final float CLEAN_FIT = 0.05f;

  private static final float MOST_OVER_TRACKER = 0.2f;

  /** No voice that merely resembles the echo leaves less than this share. */
  private static final float EXACT_FIT = 0.003f;

  /** Under noise or a voice, a fit at the old volume need leave only under this share. */
  private static final float ROUGH_FIT = 0.7f;

  /** So many blocks in a row must fit, at gains that differ by no more than this share. */
  private static final int CLEAN_BLOCKS = 2;

  private static final int ROUGH_BLOCKS = 3;
  private static final float ALIKE = 0.17f;

  /** The microphone over the expected echo, under which it is silent and over which it is not. */
  private static final float SILENT = 0.01f;

  private static final float SOUNDING = 0.1f;

  /** Nor does it sound unless it is this many times its noise. */
  private static final float OVER_NOISE = 10;

  /** An estimate under this share of its recent peak comes from the last taps, and says little. */
  private static final float FADED = 0.01f;

  private static final double LOUDEST_MEMORY_MS = 400;

  /** A volume changes by no more than this factor at once. */
  private static final float MOST_GAIN = 12;

  private static final double SILENT_MS = 240;
  private static final double DOUBTFUL_MS = 480;

  /**
   * The memory of the mean gain, and the gains under which the echo has dwindled and is missing.
   */
  private static final double GAIN_MEMORY_MS = 75;

  private static final float DWINDLED = 0.8f;
  private static final float MISSING = 0.25f;

  /** A tracker that leaves more than this share has found no other echo. */
  private static final float FRUITLESS = 0.5f;

  /** A block that shows some echo outweighs so many that do not. By chance, a voice has a few. */
  private static final int REPRIEVE_BLOCKS = 4;

  private final int mostSilentBlocks;
  private final int mostDoubtfulBlocks;
  private final float gainRate;
  private final float loudestKept;
  private boolean exact;
  private float gain;
  private float meanGain;
  private float loudest;
  private int cleanBlocks;
  private int roughBlocks;
  private int silentBlocks;
  private int doubtfulBlocks;

  BackupPathMatcher(EngineOptions options) {
    mostSilentBlocks = options.blocks(SILENT_MS);
    mostDoubtfulBlocks = options.blocks(DOUBTFUL_MS);
    loudestKept = 1 - options.smoothing(LOUDEST_MEMORY_MS);
    gainRate = options.smoothing(GAIN_MEMORY_MS);
    reset();
  }

  /** While {@code holding}, the tracker's path is not in use. */
  Verdict judge(
      EchoModel backup,
      Aligned aligned,
      KalmanFilter tracked,
      EchoEvidence evidence,
      boolean holding) {
    float mic = Rows.energy(aligned.emphasisedMic) + Levels.TINY;
    float error = Rows.energy(tracked.error()) + Levels.TINY;
    float expected = Rows.energy(tracked.estimate());
    loudest = Math.max(expected, loudestKept * loudest) + Levels.TINY;
    if (!holding && error < TRACKING_WELL * mic) {
      dismiss();
      return Verdict.NOTHING_NEW;
    }
    float[] estimate = backup.estimate();
    float echo = Rows.energy(estimate) + Levels.TINY;
    float cross = Kernels.BEST.dot(estimate, 0, aligned.emphasisedMic, 0, estimate.length);
    loudest = Math.max(echo, loudest);
    float lastGain = gain;
    gain = cross / echo;
    meanGain +=
        gainRate * echo / (echo + mic) * (Math.max(-1, Math.min(2, gain)) - meanGain) + Levels.TINY;
    float misfit = mic - Math.max(0, gain) * cross;
    boolean clean = misfit < CLEAN_FIT * mic && (holding || misfit < MOST_OVER_TRACKER * error);
    exact = misfit < EXACT_FIT * mic;
    boolean asBefore = holding && sameVolume(gain) && misfit < ROUGH_FIT * mic;
    boolean telling = echo > FADED * loudest && gain > 1 / MOST_GAIN && gain < MOST_GAIN;
    cleanBlocks =
        !(clean && telling) ? 0 : Math.abs(gain - lastGain) < ALIKE * gain ? cleanBlocks + 1 : 1;
    roughBlocks = asBefore ? roughBlocks + 1 : 0;
    if (cleanBlocks >= CLEAN_BLOCKS || roughBlocks >= ROUGH_BLOCKS || (asBefore && clean)) {
      gain = asBefore ? 1 : gain;
      return Verdict.FITS;
    }
    // A path that was learned on tones alone expects an echo at the wrong times.
    if (aligned.delayKnown || holding) {
      countSilence(mic, expected, evidence.noiseEnergy());
    }
    boolean doubtful = meanGain < MISSING && error > FRUITLESS * mic && !aligned.freshPeak;
    if (evidence.farActive()) {
      int count = doubtfulBlocks + (doubtful ? 1 : -REPRIEVE_BLOCKS);
      doubtfulBlocks = Math.max(0, Math.min(mostDoubtfulBlocks, count));
    }
    if (silentBlocks == mostSilentBlocks || doubtfulBlocks == mostDoubtfulBlocks) {
      return Verdict.GONE;
    }
    return silentBlocks > 0 ? Verdict.SILENT : doubtful ? Verdict.DOUBTFUL : Verdict.NOTHING_NEW;
  }

  private void countSilence(float mic, float expected, float noise) {
    if (mic < SILENT * expected && expected > FADED * loudest) {
      silentBlocks = Math.min(mostSilentBlocks, silentBlocks + 1);
    } else if (mic > SOUNDING * expected && mic > OVER_NOISE * noise) {
      silentBlocks = 0;
    }
  }

  /** The factor on the backup path that fitted. */
  float gain() {
    return gain;
  }

  static boolean sameVolume(float gain) {
    return Math.abs(gain - 1) < ALIKE;
  }

  boolean surelyOtherVolume() {
    return exact && !sameVolume(gain);
  }

  /** Whether the microphone has lately held clearly less of that echo than there was. */
  boolean dwindled() {
    return meanGain < DWINDLED;
  }

  void reset() {
    dismiss();
    loudest = 0;
  }

  /** Whatever was in doubt is settled. */
  void dismiss() {
    gain = 0;
    meanGain = 1;
    cleanBlocks = 0;
    roughBlocks = 0;
    silentBlocks = 0;
    doubtfulBlocks = 0;
  }
}
