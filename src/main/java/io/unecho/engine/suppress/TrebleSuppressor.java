package io.unecho.engine.suppress;

import io.unecho.dsp.Kernels;
import io.unecho.dsp.Rows;
import io.unecho.engine.frame.Levels;
import java.util.Arrays;

/**
 * One gliding gain on the band above the long filter's, a frame late as the suppressor's output is.
 */
final class TrebleSuppressor {
  /** Factor by which the noise floor may rise in a frame. */
  private static final float FLOOR_RISE = 1.01f;

  private final boolean keepNoise;
  private final float[] held;
  private final float[] ramp;
  private final float[] gains;
  private float heldEnergy;
  private float heldResidual;
  private float floor = Float.MAX_VALUE;
  private float gain = 1;

  TrebleSuppressor(int frameSamples, boolean keepNoise) {
    this.keepNoise = keepNoise;
    held = new float[frameSamples];
    ramp = Rows.ramp(frameSamples);
    gains = new float[frameSamples];
  }

  /** Swaps {@code high} for the frame before it, suppressed. */
  void process(float[] high, float residualEnergy, float overdrive, float lowBandGain) {
    float energy = Rows.energy(high) + Levels.TINY;
    floor = Math.min(energy, FLOOR_RISE * Math.min(floor, energy));
    float louder = Math.max(energy, heldEnergy);
    float own = Math.max(0, 1 - overdrive * Math.max(residualEnergy, heldResidual) / louder);
    // The room's hiss stays at its level, in place of comfort noise.
    float least = keepNoise ? (float) Math.sqrt(floor / louder) : 0;
    float target = Math.max(least, Math.min(own, lowBandGain));
    Kernels.BEST.blend(gains, 0, target - gain, ramp, gain);
    for (int i = 0; i < gains.length; i++) {
      gains[i] *= held[i];
    }
    System.arraycopy(high, 0, held, 0, held.length);
    System.arraycopy(gains, 0, high, 0, high.length);
    gain = target;
    heldEnergy = energy;
    heldResidual = residualEnergy;
  }

  void reset() {
    Arrays.fill(held, 0);
    heldEnergy = 0;
    heldResidual = 0;
    floor = Float.MAX_VALUE;
    gain = 1;
  }
}
