package io.unecho.engine.cancel.acquire;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.engine.cancel.path.FrozenPath;
import io.unecho.engine.frame.Aligned;
import io.unecho.engine.frame.EngineOptions;

/**
 * Tests a learner's weights, frozen, on sound that they were not fitted to. The learner's own a
 * priori error is too optimistic: from sample to sample it can follow a voice or a tone with
 * weights that are no echo path.
 */
final class HoldoutValidation {
  private static final double LENGTH_MS = 48;

  /** A path passes with under these shares of the tracker's error and of the microphone. */
  private static final float MOST_OVER_TRACKER = 0.8f;

  private static final float UNDER_MIC = 0.25f;

  private final int lengthBlocks;
  private final Aligned aligned;
  private final FrozenPath path;
  private final float[] error;
  private int blocksLeft;
  private float errorSum;
  private float trackerSum;
  private float micSum;

  HoldoutValidation(EngineOptions options, Aligned aligned) {
    this.aligned = aligned;
    lengthBlocks = options.blocks(LENGTH_MS);
    path = new FrozenPath(options, aligned.far);
    error = new float[options.blockSamples()];
  }

  void begin(LearnerRun run, int channel) {
    Rows.clear(path.taps);
    run.readPath(path.taps[channel]);
    path.changed();
    blocksLeft = lengthBlocks;
    errorSum = 0;
    trackerSum = 0;
    micSum = 0;
  }

  boolean running() {
    return blocksLeft > 0;
  }

  /** Takes the newest block. Returns whether the path has just proved better than the tracker's. */
  boolean passes(float[] trackerError) {
    Rows.subtract(aligned.emphasisedMic, aligned.lateEcho, error);
    Kernels.BEST.addScaled(error, 0, -1, path.estimate(), 0, error.length);
    errorSum += Rows.energy(error);
    trackerSum += Rows.energy(trackerError);
    micSum += Rows.energy(aligned.emphasisedMic);
    return --blocksLeft == 0
        && errorSum < MOST_OVER_TRACKER * trackerSum
        && errorSum < UNDER_MIC * micSum;
  }

  float[][] path() {
    return path.taps;
  }

  void stop() {
    blocksLeft = 0;
  }
}
