package io.unecho.engine.cancel;

import io.unecho.dsp.Rows;

/**
 * Finds a microphone's constant offset. No loudspeaker makes one, so it is kept from the filters.
 */
final class OffsetTracker {
  /** Share of the evidence that survives a block. */
  private static final float KEPT = 0.99f;

  /** No block counts for more than one whose error has this variance. */
  private static final float LEAST_VARIANCE = 1e-9f;

  private float offset;
  private float totalWeight;

  float offset() {
    return offset;
  }

  /** Quiet blocks count most, so that neither a talker nor a click moves the offset. */
  void update(float[] error) {
    float sum = 0;
    for (float sample : error) {
      sum += sample;
    }
    float mean = sum / error.length;
    float weight = 1 / Math.max(LEAST_VARIANCE, Rows.energy(error) / error.length - mean * mean);
    totalWeight = KEPT * totalWeight + weight;
    offset += mean * weight / totalWeight;
    offset = Math.abs(offset) < LEAST_VARIANCE ? 0 : offset;
  }

  void reset() {
    offset = 0;
    totalWeight = 0;
  }
}
