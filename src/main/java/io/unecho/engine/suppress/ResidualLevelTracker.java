package io.unecho.engine.suppress;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.net.Network;
import java.util.Arrays;

/**
 * Tracks, in each band, the error's level less a reference's, while that reference sounds. The
 * offset moves towards it by bounded steps, down three times as fast as up. So it settles on a low
 * quantile, which double talk lifts little. Levels are in the units of {@link Features}.
 */
final class ResidualLevelTracker {
  private static final float RISE_PER_SECOND = 0.5f;
  private static final float FALL_PER_SECOND = 1.5f;
  private static final float FIRST = -0.5f;
  private static final float WIDEST = 3;

  /** The reference sounds when it is within this of its usual power, and over silence. */
  private static final float SOUNDING = 0.5f;

  private static final float SILENCE = Network.FLOOR_LEVEL + SOUNDING;
  private static final double USUAL_MS = 1500;

  private final float rise;
  private final float fall;
  private final float usualRate;
  private final float[] offset = new float[VoiceBands.COUNT];
  private final float[] usual = new float[VoiceBands.COUNT];
  private final float[] weight = new float[VoiceBands.COUNT];
  private final float[] step = new float[VoiceBands.COUNT];

  ResidualLevelTracker(EngineOptions options) {
    float tickSeconds = (float) (Ticks.BLOCKS * options.blockSamples() / options.filterRateHz());
    rise = RISE_PER_SECOND * tickSeconds;
    fall = FALL_PER_SECOND * tickSeconds;
    usualRate = Ticks.smoothing(options, USUAL_MS);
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
    Rows.add(expected, offset, expected);
    Rows.subtract(error, expected, step);
    Kernels.BEST.clamp(1, step, 0, -fall, rise, step);
    Kernels.BEST.productAdd(step, weight, offset);
    Kernels.BEST.clamp(1, offset, 0, -WIDEST, WIDEST, offset);
  }

  void reset() {
    Arrays.fill(offset, FIRST);
    Rows.clear(usual);
  }
}
