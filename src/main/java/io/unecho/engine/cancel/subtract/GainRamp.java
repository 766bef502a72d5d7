package io.unecho.engine.cancel.subtract;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.engine.frame.EngineOptions;

/** A gain that moves to each block's value along a short linear ramp, so that it does not click. */
final class GainRamp {
  private static final double FADE_MS = 2;

  private final float[] ramp;
  private final float[] factors;
  private float factor;

  GainRamp(EngineOptions options) {
    this(options, options.blockSamples());
  }

  /** For blocks of so many samples, which last as long as the filter's. */
  GainRamp(EngineOptions options, int samples) {
    ramp = new float[samples];
    factors = new float[ramp.length];
    for (int i = 0; i < ramp.length; i++) {
      ramp[i] = Math.min(1, (i + 1f) * options.blockSamples() / samples / options.samples(FADE_MS));
    }
  }

  /** Adds {@code from}, times a factor that goes to {@code target}, to {@code to}. */
  void add(float[] from, float target, float[] to) {
    if (target != factor) {
      Rows.map(target - factor, ramp, factor, factors);
      Kernels.BEST.productAdd(from, factors, to);
    } else if (target != 0) {
      Kernels.BEST.addScaled(to, 0, target, from, 0, to.length);
    }
    factor = target;
  }

  float factor() {
    return factor;
  }

  void jumpTo(float value) {
    factor = value;
  }
}
