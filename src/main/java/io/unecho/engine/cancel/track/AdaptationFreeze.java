package io.unecho.engine.cancel.track;

import io.unecho.dsp.kernel.Rows;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.Levels;

/**
 * Protects a well-learned path from a false alarm. Two voices at one pitch look like a changed path
 * for a syllable, so at first only the shadow acts on a change, and must show that it was right.
 */
public final class AdaptationFreeze {
  /**
   * A path that has lately left less than this share of the microphone's energy is worth
   * protecting.
   */
  private static final float WELL_LEARNED = 0.003f;

  private static final double TRIAL_MS = 240;

  /** The shadow wins with less than this share of the held filter's error. */
  private static final float WINNING = 0.7f;

  /** With more than this share it has gone astray. */
  private static final float LOSING = 0.95f;

  private static final double MEMORY_MS = 76;

  private final int trialBlocks;
  private final float rate;
  private float micEnergy;
  private float errorEnergy;
  private boolean precious;
  private int blocksLeft;
  private float filterSum;
  private float shadowSum;

  public AdaptationFreeze(EngineOptions options) {
    trialBlocks = options.blocks(TRIAL_MS);
    rate = options.shareOf(MEMORY_MS);
  }

  /** Whether the filter must not learn from this block. */
  public boolean holds(float misalignment) {
    if (misalignment > 0 && precious && blocksLeft == 0) {
      blocksLeft = trialBlocks;
      filterSum = 0;
      shadowSum = 0;
    }
    return blocksLeft > 0;
  }

  /** Takes a block's signals. Returns whether a trial has just shown a false alarm. */
  public boolean acquits(float[] mic, float[] filterError, float[] shadowError) {
    float energy = Rows.energy(filterError) + Levels.TINY;
    micEnergy += rate * (Rows.energy(mic) + Levels.TINY - micEnergy);
    errorEnergy += rate * (energy - errorEnergy);
    precious |= errorEnergy < WELL_LEARNED * micEnergy;
    if (blocksLeft == 0) {
      return false;
    }
    filterSum += energy;
    shadowSum += Rows.energy(shadowError);
    if (--blocksLeft == 0 && shadowSum < WINNING * filterSum) {
      dismiss();
    }
    return blocksLeft == 0 && shadowSum > LOSING * filterSum;
  }

  /** The change is real. */
  void dismiss() {
    precious = false;
    blocksLeft = 0;
    micEnergy = 0;
    errorEnergy = 0;
  }
}
