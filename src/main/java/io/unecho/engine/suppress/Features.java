package io.unecho.engine.suppress;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.Frame;

/**
 * What the network sees of a frame. The trainer's examples come from this class too, so any change
 * to it, or to what it uses, needs new weights.
 *
 * <p>A level is the logarithm of a power, in units of 20 dB from -60 dBFS. Row 0 is the error's
 * level, and most other rows are levels relative to that.
 */
public final class Features {
  public static final int ROWS = 17;
  public static final int OVERALL = 16;

  /** The row of what the filter usually leaves of such an estimate. */
  private static final int EXPECTED = 11;

  /** The row of the error's share that is coherent with the far end. */
  private static final int LIKE_FAR = 16;

  private static final float SHARE_SCALE = 2;

  private static final float FLOOR = 1e-10f;
  private static final float UNITY = 1e-6f;
  private static final float PER_OCTAVE = (float) (Math.log10(2) / 2);
  private static final float NEPERS = (float) (2 * Math.log(10));
  private static final int SQUARINGS = 7;
  private static final int BASS_BANDS = VoiceBands.under(500);
  private static final double RESTART_MS = 500;

  /** A running mean of each band's power. */
  private static final class Mean {
    final float[] power = new float[VoiceBands.COUNT];
    private final float rate;

    // As a record, it would allocate its components' names when the JIT first compiled it.
    Mean(EngineOptions options, double memoryMs) {
      rate = Ticks.smoothing(options, memoryMs);
    }

    float[] update(float[] next) {
      Rows.average(power, rate, next);
      return power;
    }
  }

  private final float[][] rows = new float[ROWS][VoiceBands.COUNT];
  private final float[] overall = new float[OVERALL];
  private final float[] sums = new float[VoiceBands.COUNT];
  private final BandPowers powers;
  private final Mean recentError;
  private final Mean lastingError;
  private final Mean recentEstimate;
  private final Mean lastingEstimate;
  private final Mean recentFar;
  private final Mean lastingFar;
  private final ResidualLevelTracker residualOfEstimate;
  private final ResidualLevelTracker residualOfFar;
  private final MinimumStatistics minimum;
  private final float restartKept;
  private float sinceRestart;
  private boolean ticked;

  public Features(EngineOptions options) {
    powers = new BandPowers(options);
    recentError = new Mean(options, 32);
    lastingError = new Mean(options, BandPowers.COHERENCE_MS);
    recentEstimate = new Mean(options, 50);
    lastingEstimate = new Mean(options, 200);
    recentFar = new Mean(options, 70);
    lastingFar = new Mean(options, 350);
    residualOfEstimate = new ResidualLevelTracker(options);
    residualOfFar = new ResidualLevelTracker(options);
    minimum = new MinimumStatistics(options);
    restartKept = 1 - options.smoothing(RESTART_MS);
  }

  /** Whether the next frame is a tick. */
  boolean tickDue() {
    return !ticked;
  }

  /**
   * Keeps up what has a memory. {@code mix} has taken the same frame. Returns whether it is a tick,
   * which can then be described.
   */
  public boolean track(Frame frame, ErrorMix mix) {
    sinceRestart = frame.restarted ? 1 : restartKept * sinceRestart + FLOOR;
    ticked = !ticked;
    if (!ticked) {
      powers.pass(frame);
      return false;
    }
    powers.track(frame, mix);
    float[] error = rows[0];
    level(powers.error, error);
    lastingFar.update(powers.far);
    lastingError.update(powers.error);
    lastingEstimate.update(powers.estimate);
    minimum.update(recentError.update(powers.error));
    residualOfEstimate.update(recentEstimate.update(powers.estimate), error, rows[EXPECTED]);
    residualOfFar.update(recentFar.update(powers.far), error, rows[12]);
    Kernels.BEST.addScaled(rows[EXPECTED], 0, -1, error, 0, error.length);
    return true;
  }

  /** Works out the features of the tick that was just tracked. */
  public void describe(Frame frame, ErrorMix mix) {
    powers.complete(frame, mix);
    float[] error = rows[0];
    level(powers.mic, rows[1]);
    level(powers.estimate, rows[2]);
    level(recentEstimate.power, rows[3]);
    level(powers.far, rows[4]);
    level(recentFar.power, rows[5]);
    level(lastingFar.power, rows[6]);
    level(powers.residual, rows[7]);
    level(powers.disagreement, rows[8]);
    level(recentError.power, rows[9]);
    level(minimum.least(), rows[10]);
    averageNeighbours(error, rows[13]);
    level(lastingEstimate.power, rows[14]);
    for (int row = 1; row <= 14; row++) {
      if (row != EXPECTED) {
        Kernels.BEST.addScaled(rows[row], 0, -1, error, 0, error.length);
      }
    }
    shareOfError(powers.likeEstimate, rows[15]);
    shareOfError(powers.likeFar, rows[LIKE_FAR]);
    describeOverall(frame);
  }

  static void level(float[] power, float[] level) {
    Rows.map(1 / UNITY, power, 0, level);
    Kernels.BEST.log2(level, FLOOR / UNITY, PER_OCTAVE, level);
  }

  /** The inverse of {@link #level}, within 0.03 dB: exp(x) = (1 + y + y²/2)^n, with y = x / n. */
  static void power(float[] level, float[] power) {
    float step = NEPERS / (1 << SQUARINGS);
    Rows.map(step * step / 2, level, step, power);
    Rows.multiply(power, level, power);
    Rows.map(1, power, 1, power);
    for (int i = 0; i < SQUARINGS; i++) {
      Rows.multiply(power, power, power);
    }
    Kernels.BEST.clamp(UNITY, power, -FLOOR, 0, Float.MAX_VALUE, power);
  }

  private static void averageNeighbours(float[] level, float[] mean) {
    int count = level.length;
    Rows.clear(mean);
    for (int distance = 1; distance <= 2; distance++) {
      // At the edges a band stands in for its missing neighbours.
      for (int edge = 0; edge < distance; edge++) {
        mean[edge] += level[edge] / 4;
        mean[count - 1 - edge] += level[count - 1 - edge] / 4;
      }
      Kernels.BEST.addScaled(mean, distance, 0.25f, level, 0, count - distance);
      Kernels.BEST.addScaled(mean, 0, 0.25f, level, distance, count - distance);
    }
  }

  private void shareOfError(float[] part, float[] share) {
    Kernels.BEST.divide(part, lastingError.power, FLOOR, share);
    Rows.scale(share, SHARE_SCALE);
  }

  private void describeOverall(Frame frame) {
    sums[0] = mean(powers.error, VoiceBands.COUNT);
    sums[1] = mean(powers.mic, VoiceBands.COUNT);
    sums[2] = mean(powers.estimate, VoiceBands.COUNT);
    sums[3] = mean(powers.far, VoiceBands.COUNT);
    sums[4] = mean(powers.disagreement, VoiceBands.COUNT);
    sums[5] = mean(powers.likeEstimate, VoiceBands.COUNT);
    sums[6] = mean(powers.far, BASS_BANDS);
    sums[7] = mean(lastingError.power, VoiceBands.COUNT);
    Rows.clear(sums, 8, sums.length);
    level(sums, sums);
    for (int i = 0; i < 8; i++) {
      overall[i] = i == 0 ? sums[0] : sums[i] - sums[0];
    }
    overall[8] = sinceRestart;
    overall[9] = (float) Math.sqrt(Math.max(0, Math.min(4, frame.misalignment)));
    overall[10] = frame.echoPresent ? 1 : 0;
    overall[11] = frame.echoSuspected ? 1 : 0;
    overall[12] = frame.converged ? 1 : 0;
    overall[13] = frame.acquiring ? 1 : 0;
    overall[14] = frame.farActive ? 1 : 0;
    overall[15] = frame.nearActive ? 1 : 0;
  }

  private static float mean(float[] power, int bands) {
    return Rows.sum(power, 0, bands) / bands;
  }

  /** By feature and band. */
  public float[][] rows() {
    return rows;
  }

  /** What holds for all bands. */
  public float[] overall() {
    return overall;
  }

  /** The power of the error mix in each band. */
  float[] errorPower() {
    return powers.error;
  }

  /** In each band, the level that the filter usually leaves, less the error's. */
  float[] usualOverError() {
    return rows[EXPECTED];
  }

  /** Writes the highest level of the echo estimate, now or lately, less the error's. */
  void estimateOverError(float[] level) {
    Kernels.BEST.max(powers.estimate, recentEstimate.power, level);
    Kernels.BEST.max(level, lastingEstimate.power, level);
    level(level, level);
    Rows.subtract(level, rows[0], level);
  }

  /**
   * Writes the share of each band's error that was coherent with the far end, as last described.
   */
  void coherenceWithFar(float[] share) {
    Rows.map(1 / SHARE_SCALE, rows[LIKE_FAR], 0, share);
  }

  float[] recentErrorPower() {
    return recentError.power;
  }

  /** The least of that in the last seconds. */
  float[] leastErrorPower() {
    return minimum.least();
  }

  float[] farPower() {
    return powers.far;
  }

  float[] micPower() {
    return powers.mic;
  }

  void rewind() {
    powers.rewind();
    Rows.clear(recentError.power);
    Rows.clear(lastingError.power);
    Rows.clear(recentEstimate.power);
    Rows.clear(lastingEstimate.power);
    Rows.clear(recentFar.power);
    Rows.clear(lastingFar.power);
    minimum.reset();
    sinceRestart = 0;
    ticked = false;
  }

  void forget() {
    residualOfEstimate.reset();
    residualOfFar.reset();
  }
}
