package io.unecho.engine.cancel.kalman;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.engine.frame.Levels;

/**
 * The Kalman filter's adaptive process noise Q. Its variance shrinks whatever the path does, so
 * this raises it until the filter expects the residual that the error shows. For each bin:
 *
 * <pre>
 * wanted = RATIO_SCALE ratio + CHANGE_SCALE misalignment (|W|² + CHANGE_SPREAD mean |W|²)
 * Q      = CLOSING_RATE max(0, min(wanted |X|², mean |E|²) − mean R) / |X|²
 * </pre>
 *
 * The ratio of error to far end catches a slow change, and the misalignment a sudden one.
 */
final class ProcessNoise {
  /** The share of the unexplained error that the added variance explains, in one block. */
  private static final float CLOSING_RATE = 0.8f;

  /** The variance that is wanted, over the error's ratio to the far end. */
  private static final float RATIO_SCALE = 5f;

  /** The variance that is wanted, over the power of the change that was detected. */
  private static final float CHANGE_SCALE = 4f;

  /** Share of the path's mean power that a new path may have where the old one had none. */
  private static final float CHANGE_SPREAD = 0.1f;

  /**
   * See {@link ResidualRatioTracker}. A slow, low quantile keeps double talk from raising the step.
   */
  private static final float RATIO_QUANTILE = 0.23f;

  private static final float RATIO_STEP = 0.02f;
  private static final float RATIO_STRONG = 0.015f;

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
  private final ResidualRatioTracker ratios;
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
    ratios = new ResidualRatioTracker(bands.count(), RATIO_QUANTILE, RATIO_STEP, RATIO_STRONG);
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
    ratios.update(farBands, errorBands);
    float granted = grantEarlyGain();
    bands.spread(ratios.ratios(), addedVariance);
    Rows.scale(addedVariance, RATIO_SCALE);
    if (change.misalignment() > 0) {
      Rows.clear(scratch);
      for (float[][] channel : weights) {
        for (float[] partition : channel) {
          Kernels.BEST.productAdd(partition, partition, scratch);
        }
      }
      float meanPower = Rows.sum(scratch) / block;
      float scale = CHANGE_SCALE * change.misalignment();
      Kernels.BEST.combine(
          1, addedVariance, scale, scratch, scale * CHANGE_SPREAD * meanPower, addedVariance);
      Kernels.BEST.addScaled(addedVariance, 0, scale, scratch, block, block);
    }
    Rows.multiply(addedVariance, farPower, unexplained);
    Kernels.BEST.min(unexplained, meanErrorPower, unexplained);
    Rows.surplus(unexplained, meanResidualPower, unexplained);
    Kernels.BEST.addScaled(meanResidualPower, 0, CLOSING_RATE, unexplained, 0, block);
    Kernels.BEST.divide(unexplained, farPower, farFloor, addedVariance);
    Rows.map(CLOSING_RATE, addedVariance, leastVariance + granted, addedVariance);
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
    ratios.restart();
  }

  /** The filter has been given a path. */
  void knowGain() {
    earlyBlocks = (int) EARLY_BLOCKS;
  }

  void reset() {
    ratios.reset();
  }
}
