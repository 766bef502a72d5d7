package io.unecho.engine.cancel.subtract;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.Levels;

/**
 * A convex combination of two filters' errors, e + a (r − e). The least-squares weight is a = −eᵀ(r
 * − e) / |r − e|², over a short memory and held between 0 and 1. What the two have in common, such
 * as a voice or noise, cancels in r − e.
 */
public final class ErrorCombiner {
  private static final double MEMORY_MS = 16;

  private final float kept;
  private final GainRamp weight;
  private final float[] difference;
  private float correlation;
  private float differenceEnergy;

  public ErrorCombiner(EngineOptions options) {
    kept = 1 - options.smoothing(MEMORY_MS);
    weight = new GainRamp(options);
    difference = new float[options.blockSamples()];
  }

  /** Unless {@code allowed}, the weight goes to zero. */
  public void combine(float[] error, float[] rival, boolean allowed) {
    int count = error.length;
    Rows.subtract(rival, error, difference);
    correlation =
        kept * correlation - Kernels.BEST.dot(error, 0, difference, 0, count) + Levels.TINY;
    differenceEnergy = kept * differenceEnergy + Rows.energy(difference) + Levels.TINY;
    weight.add(difference, allowed ? Levels.ramp(correlation, 0, differenceEnergy) : 0, error);
  }

  public void reset() {
    correlation = 0;
    differenceEnergy = 0;
    weight.jumpTo(0);
  }
}
