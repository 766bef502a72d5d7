package io.unecho.engine.suppress;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.engine.frame.EngineOptions;
import java.util.Arrays;

/**
 * Follows, in each band, how far the error lies from a reference while that sounds. It tracks a low
 * quantile, which a near talker lifts little. Levels are in the units of {@link Features}.
 */
final class ResidualLevelTracker {
  private static final float RISE_PER_SECOND = 0.5f;
  private static final float FALL_PER_SECOND = 1.5f;
  private static final float FIRST = -0.5f;
  private static final float WIDEST = 3;

  /** The reference sounds when it is within this of its usual power, and over silence. */
  private static final float SOUNDING = 0.5f;

  private static final float SILENCE = Features.FLOOR_LEVEL + SOUNDING;
  private static final double USUAL_MS = 1500;

  private final float rise;
  private final float fall;
  private final float usualRate;
  private final float[] leak = new float[VoiceBands.COUNT];
  private final float[] usual = new float[VoiceBands.COUNT];
  private final float[] weight = new float[VoiceBands.COUNT];
  private final float[] step = new float[VoiceBands.COUNT];

  ResidualLevelTracker(EngineOptions options) {
    float tickSeconds = (float) (Ticks.BLOCKS * options.blockSamples() / options.filterRateHz());
    rise = RISE_PER_SECOND * tickSeconds;
    fall = FALL_PER_SECOND * tickSeconds;
    usualRate = Ticks.shareOf(options, USUAL_MS);
    reset();
  }

  /** Takes the reference's power and the error's level, and gives the level that is expected. */
  void update(float[] referencePower, float[] error, float[] expected) {
    Rows.average(usual, usualRate, referencePower);
    Features.level(usual, weight);
    Features.level(referencePower, expected);
    // The level from which the reference sounds, and then how far it does.
    Kernels.BEST.clamp(1, weight, -SOUNDING, SILENCE, Float.MAX_VALUE, weight);
    Rows.subtract(expected, weight, weight);
    Rows.toShare(1 / SOUNDING, weight, 0, weight);
    Rows.add(expected, leak, expected);
    Rows.subtract(error, expected, step);
    Kernels.BEST.clamp(1, step, 0, -fall, rise, step);
    Kernels.BEST.productAdd(step, weight, leak);
    Kernels.BEST.clamp(1, leak, 0, -WIDEST, WIDEST, leak);
  }

  void reset() {
    Arrays.fill(leak, FIRST);
    Rows.clear(usual);
  }
}
