package io.unecho.engine.cancel;

import io.unecho.dsp.Rows;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.filter.BlockFilter;
import java.util.Arrays;

/**
 * Moves echo paths between the filter and its shadow, and keeps one safe for after a delay jump.
 */
final class PathKeeper {
  /** A path is trusted once no change was seen for this long after it was taken. */
  private static final double PROBATION_MS = 400;

  private final BlockFilter filter;
  private final KalmanFilter shadow;
  private final int probationBlocks;
  private final float[] taps;
  private final float[][] onProbation;
  private final float[][] kept;
  private int calmBlocks;

  PathKeeper(EngineOptions options, BlockFilter filter, KalmanFilter shadow) {
    this.filter = filter;
    this.shadow = shadow;
    probationBlocks = options.samples(PROBATION_MS) / options.blockSamples();
    taps = new float[(options.tailBlocks() + 1) * options.blockSamples()];
    onProbation = new float[options.farChannels()][taps.length];
    kept = new float[options.farChannels()][taps.length];
  }

  /** Gives the leader's path to the other filter, if it will have it. Returns whether it did. */
  boolean follow(StepControl.Leader leader) {
    if (leader == StepControl.Leader.NEITHER) {
      return false;
    }
    for (int channel = 0; channel < kept.length; channel++) {
      if (leader == StepControl.Leader.FILTER) {
        filter.readPath(channel, taps);
        shadow.writePath(channel, taps);
        continue;
      }
      shadow.readPath(channel, taps);
      if (leader == StepControl.Leader.SHADOW && channel == 0 && !filter.wantsPath(taps)) {
        return false;
      }
      filter.writePath(channel, taps);
    }
    return true;
  }

  /**
   * Starts both filters anew, from nothing or from the shadow's path {@code shift} taps earlier.
   */
  void restart(boolean keepPath, int shift) {
    for (int channel = 0; channel < kept.length; channel++) {
      shadow.readPath(channel, taps);
      Arrays.fill(kept[channel], 0);
      int count = taps.length - Math.abs(shift);
      if (keepPath && count > 0) {
        System.arraycopy(taps, Math.max(0, shift), kept[channel], Math.max(0, -shift), count);
      }
    }
    restoreKept();
  }

  /** Counts a block of learning. Returns whether a path has just been kept. */
  boolean keepIfDue(boolean converged, boolean changing) {
    if (changing || !converged) {
      calmBlocks = 0;
      return false;
    }
    if (++calmBlocks % probationBlocks != 0) {
      return false;
    }
    for (int channel = 0; channel < kept.length; channel++) {
      if (calmBlocks > probationBlocks) {
        System.arraycopy(onProbation[channel], 0, kept[channel], 0, taps.length);
      }
      shadow.readPath(channel, onProbation[channel]);
    }
    if (calmBlocks == probationBlocks) {
      return false;
    }
    calmBlocks = probationBlocks;
    return true;
  }

  /** Gives both filters the kept path. */
  void restoreKept() {
    for (int channel = 0; channel < kept.length; channel++) {
      filter.writePath(channel, kept[channel]);
      shadow.writePath(channel, kept[channel]);
    }
    calmBlocks = 0;
  }

  void reset() {
    Rows.clear(kept);
    calmBlocks = 0;
  }
}
