package io.unecho.engine.cancel.control;

import io.unecho.dsp.SampleHistory;
import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.dsp.resample.SincTable;
import io.unecho.engine.frame.Aligned;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.Levels;

/**
 * Measures a small jump of the delay that the caller has announced, by sliding the backup path's
 * echo b along the microphone y. Each lag scores Σ ln(|y|² / |y − b|²) over the blocks, which is
 * the log-likelihood ratio for noise whose power changes from block to block. As the whole path is
 * known, this needs far less sound than GCC-PHAT, and succeeds in double talk.
 */
final class JumpFinder {
  private static final double REACH_MS = 16;

  /** It gives up after so much far end, and leaves the jump to the delay search. */
  private static final double PATIENCE_MS = 1000;

  /** The sum of the blocks' log gains by which a lag must beat no echo, and every other peak. */
  private static final float CLEAR_MARGIN = 0.4f;

  /** No block counts for more than if it left this share of the microphone. */
  private static final float BEST_FIT = 1e-3f;

  private static final int STEPS_A_SAMPLE = 32;

  private final int block;
  private final int reach;
  private final int patienceBlocks;
  private final SampleHistory echo;
  private final SampleHistory mic;

  /** By lag, from {@code -reach}. */
  private final float[] gains;

  private final float[] correlation;
  private final float[] taps = new float[SincTable.TAPS];
  private int blocksLeft;

  JumpFinder(EngineOptions options) {
    block = options.blockSamples();
    reach = options.samples(REACH_MS);
    patienceBlocks = options.blocks(PATIENCE_MS);
    echo = new SampleHistory(reach + block);
    mic = new SampleHistory(reach + block);
    gains = new float[2 * reach + 1];
    correlation = new float[gains.length];
  }

  void begin() {
    blocksLeft = patienceBlocks;
    echo.clear();
    mic.clear();
    Rows.clear(gains);
    Rows.clear(correlation);
  }

  void stop() {
    blocksLeft = 0;
  }

  boolean searching() {
    return blocksLeft > 0;
  }

  /** Takes a block. Returns by how many samples the echo is later than expected, or NaN. */
  double find(float[] expected, Aligned aligned) {
    echo.append(expected, block);
    mic.append(aligned.emphasisedMic, block);
    if (aligned.far[aligned.dominantChannel].energy(0) < Levels.FAR_ACTIVE * block) {
      return Double.NaN;
    }
    blocksLeft--;
    for (int at = 0; at < gains.length; at++) {
      weigh(at);
    }
    int best = clearPeak();
    if (best < SincTable.REACH || best >= gains.length - SincTable.REACH) {
      return Double.NaN;
    }
    stop();
    return refinedPeak(best) - reach;
  }

  /** A block counts by the share that the echo explains, so the talker's pauses count most. */
  private void weigh(int at) {
    int echoAt = echo.end() - block - Math.max(0, at - reach);
    int micAt = mic.end() - block - Math.max(0, reach - at);
    float expected = Kernels.BEST.dot(echo.samples(), echoAt, echo.samples(), echoAt, block);
    float heard = Kernels.BEST.dot(mic.samples(), micAt, mic.samples(), micAt, block) + Levels.TINY;
    if (heard == Levels.TINY) {
      // The microphone before the search began is stored as zeros, which speak against no lag.
      return;
    }
    float cross = Kernels.BEST.dot(echo.samples(), echoAt, mic.samples(), micAt, block);
    float left = Math.max(BEST_FIT * heard, heard - 2 * cross + expected);
    gains[at] += (float) Math.log(heard / left);
    correlation[at] += cross / (heard + expected);
  }

  /** A held vowel also fits a pitch period away, so one peak must beat all others. Else -1. */
  private int clearPeak() {
    int best = -1;
    float most = 0;
    float second = 0;
    for (int at = 1; at < gains.length - 1; at++) {
      if (gains[at] > gains[at - 1] && gains[at] >= gains[at + 1]) {
        second = Math.max(second, Math.min(most, gains[at]));
        best = gains[at] > most ? at : best;
        most = Math.max(most, gains[at]);
      }
    }
    return most - second > CLEAR_MARGIN ? best : -1;
  }

  /** The peak's place between the samples. */
  private double refinedPeak(int peak) {
    double refinedPeak = peak;
    float most = 0;
    for (int step = -STEPS_A_SAMPLE; step < STEPS_A_SAMPLE; step++) {
      double place = peak + (double) step / STEPS_A_SAMPLE;
      int whole = (int) place;
      SincTable.taps(place - whole, taps);
      float height =
          Kernels.BEST.dot(taps, 0, correlation, whole + 1 - SincTable.REACH, taps.length);
      refinedPeak = height > most ? place : refinedPeak;
      most = Math.max(most, height);
    }
    return refinedPeak;
  }
}
