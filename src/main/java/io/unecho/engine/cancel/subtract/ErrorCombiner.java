package io.unecho.engine.cancel.subtract;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.Levels;

/**
 * Moves an error towards a rival one, by the share that has lately left the least energy. What the
 * two have in common, such as a voice or noise, has no say in that share.
 */
public final class ErrorCombiner {
  private static final double MEMORY_MS = 16;

  private final float kept;
  private final GainRamp share;
  private final float[] difference;
  private float gain;
  private float spread;

  public ErrorCombiner(EngineOptions options) {
    kept = 1 - options.shareOf(MEMORY_MS);
    share = new GainRamp(options);
    difference = new float[options.blockSamples()];
  }

  /** Unless {@code allowed}, the share goes to zero. */
  public void lean(float[] error, float[] rival, boolean allowed) {
    int count = error.length;
    Rows.subtract(rival, error, difference);
    gain = kept * gain - Kernels.BEST.dot(error, 0, difference, 0, count) + Levels.TINY;
    spread = kept * spread + Rows.energy(difference) + Levels.TINY;
    share.add(difference, allowed ? Levels.ramp(gain, 0, spread) : 0, error);
  }

  public void reset() {
    gain = 0;
    spread = 0;
    share.jumpTo(0);
  }
}
