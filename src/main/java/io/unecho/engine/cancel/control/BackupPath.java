package io.unecho.engine.cancel.control;

import io.unecho.dsp.kernel.Rows;
import io.unecho.dsp.spectrum.PartitionedSignal;
import io.unecho.engine.cancel.path.EchoModel;
import io.unecho.engine.cancel.path.FrozenPath;
import io.unecho.engine.cancel.track.Tracker;
import io.unecho.engine.frame.EngineOptions;
import java.util.Arrays;

/**
 * A copy of the path from a time when it cancelled well. With it, an echo that pauses, moves or
 * changes its volume need not be learned again. A copy becomes the backup only after no change was
 * detected for some time after it was taken.
 */
final class BackupPath implements EchoModel {
  /** The tracker's path is trusted once no change was seen for this long after it was taken. */
  private static final double VALIDATION_MS = 400;

  private final int validationBlocks;
  private final FrozenPath path;
  private final float[][] candidate;
  private boolean exists;
  private int calmBlocks;

  BackupPath(EngineOptions options, PartitionedSignal[] far) {
    validationBlocks = options.blocks(VALIDATION_MS);
    path = new FrozenPath(options, far);
    candidate = new float[far.length][path.taps[0].length];
  }

  /** Counts a block of learning. Returns whether a path has just been kept. */
  boolean backUpIfDue(Tracker tracker, boolean calm) {
    calmBlocks = calm ? calmBlocks + 1 : 0;
    if (!calm || calmBlocks % validationBlocks != 0) {
      return false;
    }
    boolean passed = calmBlocks > validationBlocks;
    if (passed) {
      take(candidate);
    }
    for (int channel = 0; channel < candidate.length; channel++) {
      tracker.readPath(channel, candidate[channel]);
    }
    calmBlocks = validationBlocks;
    return passed;
  }

  /** Keeps a path that has proved itself. */
  void take(float[][] taps) {
    copy(taps, path.taps);
    path.changed();
    exists = true;
    calmBlocks = 0;
  }

  void read(int channel, float[] taps) {
    System.arraycopy(path.taps[channel], 0, taps, 0, taps.length);
  }

  float[][] copy() {
    return Arrays.stream(path.taps).map(float[]::clone).toArray(float[][]::new);
  }

  boolean exists() {
    return exists;
  }

  @Override
  public float[] estimate() {
    return path.estimate();
  }

  /** Gives the tracker this path, times {@code factor}. */
  void restore(Tracker tracker, float factor, float uncertainty) {
    copy(path.taps, candidate);
    for (float[] channel : candidate) {
      Rows.scale(channel, factor);
    }
    tracker.restore(candidate, uncertainty);
    calmBlocks = 0;
  }

  private static void copy(float[][] from, float[][] to) {
    for (int channel = 0; channel < from.length; channel++) {
      System.arraycopy(
          from[channel], 0, to[channel], 0, Math.min(from[channel].length, to[channel].length));
    }
  }

  void drop() {
    Rows.clear(path.taps);
    path.changed();
    exists = false;
    calmBlocks = 0;
  }
}
