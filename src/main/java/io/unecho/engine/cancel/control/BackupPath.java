package io.unecho.engine.cancel.control;

import io.unecho.dsp.kernel.Rows;
import io.unecho.dsp.spectrum.PartitionedSignal;
import io.unecho.engine.cancel.path.EchoModel;
import io.unecho.engine.cancel.path.FrozenPath;
import io.unecho.engine.cancel.track.Tracker;
import io.unecho.engine.frame.Aligned;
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
  private final PartitionedSignal[] far;
  private final Aligned aligned;
  private final float[] estimate;
  private final float[] error;
  private boolean estimated;
  private final FrozenPath path;
  private final float[][] candidate;
  private boolean exists;
  private int calmBlocks;

  BackupPath(EngineOptions options, Aligned aligned) {
    validationBlocks = options.blocks(VALIDATION_MS);
    this.aligned = aligned;
    far = aligned.far;
    estimate = new float[options.blockSamples()];
    error = new float[estimate.length];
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
    if (!estimated) {
      Rows.add(path.estimate(), aligned.lateEcho, estimate);
      Rows.subtract(aligned.emphasisedMic, estimate, error);
      estimated = true;
    }
    return estimate;
  }

  @Override
  public float[] error() {
    estimate();
    return error;
  }

  /** There is a new block to estimate. */
  void advance() {
    estimated = false;
  }

  float[][] taps() {
    return path.taps;
  }

  /** Keeps the Kalman filter's present path. */
  void takeFrom(Tracker tracker) {
    for (int channel = 0; channel < candidate.length; channel++) {
      tracker.readPath(channel, candidate[channel]);
    }
    take(candidate);
  }

  /** The path holds at another volume. */
  void scale(float factor) {
    for (float[] channel : path.taps) {
      Rows.scale(channel, factor);
    }
    path.changed();
  }

  /** The echo of another signal. */
  float[] estimate(PartitionedSignal[] input) {
    return path.estimate(input, Integer.MAX_VALUE);
  }

  /** The echo through the path's first partitions alone. */
  float[] earlyEstimate(int partitions) {
    return path.estimate(far, partitions);
  }

  /** Gives the tracker this path. */
  void restore(Tracker tracker, float uncertainty) {
    tracker.restore(path.taps, uncertainty);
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
