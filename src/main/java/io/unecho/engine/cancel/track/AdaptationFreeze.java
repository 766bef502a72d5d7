package io.unecho.engine.cancel.track;

import io.unecho.dsp.kernel.Rows;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.Levels;

/**
 * Protects a well-learned path from a false alarm. Two voices at one pitch look like a changed path
 * for a syllable. So at first the tracking filter is frozen, and only the Kalman filter adapts. If
 * its error is then no smaller, the alarm was false.
 */
public final class AdaptationFreeze {
  /**
   * A path that has lately left less than this share of the microphone's energy is worth
   * protecting.
   */
  private static final float WELL_LEARNED = 0.003f;

  private static final double FREEZE_MS = 240;

  /** The Kalman filter wins with less than this share of the held filter's error. */
  private static final float WINNING = 0.7f;

  /** With more than this share it has gone astray. */
  private static final float LOSING = 0.95f;

  private static final double MEMORY_MS = 76;

  private final int freezeBlocks;
  private final float rate;
  private float micEnergy;
  private float errorEnergy;
  private boolean wellLearned;
  private int blocksLeft;
  private float filterSum;
  private float kalmanSum;

  public AdaptationFreeze(EngineOptions options) {
    freezeBlocks = options.blocks(FREEZE_MS);
    rate = options.smoothing(MEMORY_MS);
  }

  /** Whether the filter must not learn from this block. */
  public boolean holds(float misalignment) {
    if (misalignment > 0 && wellLearned && blocksLeft == 0) {
      blocksLeft = freezeBlocks;
      filterSum = 0;
      kalmanSum = 0;
    }
    return blocksLeft > 0;
  }

  /** Takes a block's signals. Returns whether a freeze has just shown a false alarm. */
  public boolean showsFalseAlarm(float[] mic, float[] filterError, float[] kalmanError) {
    float energy = Rows.energy(filterError) + Levels.TINY;
    micEnergy += rate * (Rows.energy(mic) + Levels.TINY - micEnergy);
    errorEnergy += rate * (energy - errorEnergy);
    wellLearned |= errorEnergy < WELL_LEARNED * micEnergy;
    if (blocksLeft == 0) {
      return false;
    }
    filterSum += energy;
    kalmanSum += Rows.energy(kalmanError);
    if (--blocksLeft == 0 && kalmanSum < WINNING * filterSum) {
      dismiss();
    }
    return blocksLeft == 0 && kalmanSum > LOSING * filterSum;
  }

  /** The change is real. */
  void dismiss() {
    wellLearned = false;
    blocksLeft = 0;
    micEnergy = 0;
    errorEnergy = 0;
  }
}
