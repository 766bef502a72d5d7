package io.unecho.engine.cancel.subtract;

import io.unecho.dsp.kernel.Rows;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.Levels;

/**
 * Finds a microphone's DC offset, as the mean of the blocks' means, each weighted by the inverse of
 * its variance. No loudspeaker makes an offset, so it is kept from the filters.
 */
public final class DcOffsetTracker {
  private static final double MEMORY_MS = 800;

  /** No block counts for more than one whose error has this variance. */
  private static final float LEAST_VARIANCE = 1e-10f;

  /** A mean within so many of its standard deviations may be bass, and counts as none. */
  private static final float CHANCE = 1.5f;

  private final float kept;
  private float mean;
  private float totalWeight;
  private float offset;

  public DcOffsetTracker(EngineOptions options) {
    kept = 1 - options.smoothing(MEMORY_MS);
  }

  public float offset() {
    return offset;
  }

  /**
   * Takes an error from which {@link #offset()} was taken out. Quiet blocks count most, so that
   * neither a talker nor a click moves the offset.
   */
  public void update(float[] error) {
    float left = Rows.sum(error) / error.length;
    float weight = 1 / Math.max(LEAST_VARIANCE, Rows.energy(error) / error.length - left * left);
    totalWeight = kept * totalWeight + weight;
    mean += (offset + left - mean) * weight / totalWeight;
    mean = Math.abs(mean) < Levels.TINY ? 0 : mean;
    offset = mean * mean * totalWeight > CHANCE * CHANCE ? mean : 0;
  }

  public void reset() {
    mean = 0;
    totalWeight = 0;
    offset = 0;
  }
}
