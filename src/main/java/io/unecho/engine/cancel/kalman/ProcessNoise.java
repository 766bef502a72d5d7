package io.unecho.engine.cancel.kalman;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.engine.frame.Levels;

/**
 * A Kalman filter grows sure of itself whatever the path does. This raises its variance until it
 * expects the residual that the error shows, by its phase or by its following the far end's level.
 */
final class ProcessNoise {
  /** Share of the gap to the error's power that a sure change closes in one block. */
  private static final float DOUBT_RATE = 0.8f;

  /** The doubt over the leak that the error's level shows. */
  private static final float LEAK_SCALE = 5f;

  /** The doubt over the misalignment that the change detector is sure of. */
  private static final float DOUBT_SCALE = 4f;

  /** Share of the path's mean power that a new path may have where the old one had none. */
  private static final float DOUBT_SPREAD = 0.1f;

  /**
   * See {@link ResidualRatioTracker}. A slow, low quantile keeps double talk from raising the step.
   */
  private static final float LEAK_QUANTILE = 0.23f;

  private static final float LEAK_STEP = 0.02f;
  private static final float LEAK_STRONG = 0.015f;

  /**
   * Blocks of far end over which a new path's gain is measured, and the variance over that gain.
   */
  private static final float EARLY_BLOCKS = 60f;

  private static final float EARLY_SCALE = 1.5f;
  private static final float LARGEST_EARLY_GAIN = 10f;

  private final int block;
  private final float leastVariance;
  private final float[] addedVariance;
  private final float[] unexplained;
  private final float[] scratch;
  private final Bands bands;
  private final ResidualRatioTracker leaks;
  private final float[] farBands;
  private final float[] errorBands;
  private final float farFloor;
  private int earlyBlocks;
  private float earlyFar;
  private float earlyError;
  private float grantedGain;

  /** Every block adds at least {@code leastVariance}. */
  ProcessNoise(int block, float leastVariance) {
    this.block = block;
    this.leastVariance = leastVariance;
    addedVariance = new float[block];
    unexplained = new float[block];
    scratch = new float[2 * block];
    bands = new Bands(block);
    leaks = new ResidualRatioTracker(bands.count(), LEAK_QUANTILE, LEAK_STEP, LEAK_STRONG);
    farBands = new float[bands.count()];
    errorBands = new float[bands.count()];
    farFloor = Levels.FAR_AUDIBLE * block;
  }

  /**
   * Returns the variance to add, by bin, and raises {@code meanResidualPower} by what that
   * explains.
   */
  float[] update(
      ChangeDetector change,
      float[][][] weights,
      float[] farPower,
      float[] meanErrorPower,
      float[] meanResidualPower) {
    bands.sum(farPower, farBands);
    bands.sum(change.error().power(), errorBands);
    leaks.update(farBands, errorBands);
    float granted = grantEarlyGain();
    bands.spread(leaks.leak(), addedVariance);
    Rows.scale(addedVariance, LEAK_SCALE);
    if (change.misalignment() > 0) {
      Rows.clear(scratch);
      for (float[][] channel : weights) {
        for (float[] partition : channel) {
          Kernels.BEST.productAdd(partition, partition, scratch);
        }
      }
      float meanPower = Rows.sum(scratch) / block;
      float scale = DOUBT_SCALE * change.misalignment();
      Kernels.BEST.combine(
          1, addedVariance, scale, scratch, scale * DOUBT_SPREAD * meanPower, addedVariance);
      Kernels.BEST.addScaled(addedVariance, 0, scale, scratch, block, block);
    }
    Rows.multiply(addedVariance, farPower, unexplained);
    Kernels.BEST.min(unexplained, meanErrorPower, unexplained);
    Rows.surplus(unexplained, meanResidualPower, unexplained);
    Kernels.BEST.addScaled(meanResidualPower, 0, DOUBT_RATE, unexplained, 0, block);
    Kernels.BEST.divide(unexplained, farPower, farFloor, addedVariance);
    Rows.map(DOUBT_RATE, addedVariance, leastVariance + granted, addedVariance);
    return addedVariance;
  }

  /**
   * At first all of the error is echo, and tells the path's gain. Every bin gets that as its
   * variance, so that one which the first talker leaves silent is still ready to learn from the
   * next.
   */
  private float grantEarlyGain() {
    float before = grantedGain;
    float far = Rows.sum(farBands);
    if (earlyBlocks < EARLY_BLOCKS && far > Levels.FAR_ACTIVE * block * block) {
      earlyBlocks++;
      earlyFar += far;
      earlyError += Rows.sum(errorBands);
      float gain = Math.min(LARGEST_EARLY_GAIN, EARLY_SCALE * earlyError / earlyFar);

      grantedGain = Math.max(grantedGain, gain);
    }
    return grantedGain - before;
  }

  /** The path is new, and the next errors tell its gain. */
  void measureGain() {
    earlyBlocks = 0;
    earlyFar = 0;
    earlyError = 0;
    grantedGain = 0;
    leaks.restart();
  }

  /** The filter has been given a path. */
  void knowGain() {
    earlyBlocks = (int) EARLY_BLOCKS;
  }

  void reset() {
    leaks.reset();
  }
}
