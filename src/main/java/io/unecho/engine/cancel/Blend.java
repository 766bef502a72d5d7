package io.unecho.engine.cancel;

import io.unecho.dsp.Kernels;
import io.unecho.dsp.Rows;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.Levels;

/**
 * Moves an error towards a rival one, by the share that has lately left the least energy. What the
 * two have in common, such as a voice or noise, has no say in that share.
 */
final class Blend {
  private static final double MEMORY_MS = 16;

  private final float kept;
  private final Fade share;
  private final float[] difference;
  private float gain;
  private float spread;

  Blend(EngineOptions options) {
    kept = 1 - options.shareOf(MEMORY_MS);
    share = new Fade(options);
    difference = new float[options.blockSamples()];
  }

  /** Unless {@code allowed}, the share goes to zero. */
  void lean(float[] error, float[] rival, boolean allowed) {
    int count = error.length;
    Rows.subtract(rival, error, difference);
    gain = kept * gain - Kernels.BEST.dot(error, 0, difference, 0, count) + Levels.TINY;
    spread = kept * spread + Rows.energy(difference) + Levels.TINY;
    share.add(difference, allowed ? Levels.ramp(gain, 0, spread) : 0, error);
  }

  void reset() {
    gain = 0;
    spread = 0;
    share.jumpTo(0);
  }
}
