package io.unecho.engine.suppress;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.engine.frame.Levels;

/**
 * Skips the network on ticks that would change nothing: the bands have not grown, and either nobody
 * talks at the near end, or someone goes on talking over a settled path.
 */
final class InferenceSkipper {
  private static final float SURELY_NO_TALK = -3f;
  private static final float SURELY_TALK = 3f;
  private static final int MOST_TICKS = 3;

  /** The mean factor by which the bands may have grown. Chance alone gives noise about 1.5. */
  private static final float MOST_GROWTH = 3f;

  private final float[] inversePower = new float[VoiceBands.COUNT];
  private int ticksLeft;

  /** Whether the last gains still serve for this power. */
  boolean skips(float[] power) {
    float growth = Kernels.BEST.dot(power, 0, inversePower, 0, power.length) / power.length;
    ticksLeft = growth < MOST_GROWTH ? ticksLeft : 0;
    return ticksLeft-- > 0;
  }

  /** After the network has run, with the error's mean power. */
  void restart(float talkLogit, boolean throttled, float[] meanPower) {
    ticksLeft =
        talkLogit < SURELY_NO_TALK ? MOST_TICKS : throttled && talkLogit > SURELY_TALK ? 1 : 0;
    Rows.invert(meanPower, Levels.TINY, inversePower);
  }

  void reset() {
    ticksLeft = 0;
  }
}
