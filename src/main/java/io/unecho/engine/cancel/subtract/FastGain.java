package io.unecho.engine.cancel.subtract;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.Levels;

/**
 * Scales the estimate d from block to block, for limiters and gain controls. The least-squares
 * correction is dᵀe / dᵀd. It is applied as far as the squared correlation (dᵀe)² / (dᵀd eᵀe) shows
 * that the error e is a copy of the estimate, which a voice is not.
 */
public final class FastGain {
  private static final double MEMORY_MS = 12;

  /** The shares of the error that a gain must explain to be used at all, and to be used in full. */
  private static final float LEAST_EXPLAINED = 0.2f;

  private static final float FULLY_EXPLAINED = 0.5f;

  private static final float MOST_GAIN = 3;

  private final float kept;
  private final GainRamp excess;
  private float cross;
  private float echoEnergy;
  private float errorEnergy;

  public FastGain(EngineOptions options) {
    kept = 1 - options.smoothing(MEMORY_MS);
    excess = new GainRamp(options);
  }

  /** Corrects {@code estimate}, which left {@code error}. */
  public void apply(float[] estimate, float[] error) {
    cross = kept * cross + Kernels.BEST.dot(estimate, 0, error, 0, error.length) + Levels.TINY;
    echoEnergy = kept * echoEnergy + Rows.energy(estimate) + Levels.TINY;
    errorEnergy = kept * errorEnergy + Rows.energy(error) + Levels.TINY;
    float slope = cross / echoEnergy;
    float trust = Levels.ramp(slope * cross / errorEnergy, LEAST_EXPLAINED, FULLY_EXPLAINED);
    excess.add(estimate, trust * Math.max(-1, Math.min(MOST_GAIN - 1, slope)), estimate);
  }

  public void reset() {
    cross = 0;
    echoEnergy = 0;
    errorEnergy = 0;
    excess.jumpTo(0);
  }
}
