package io.unecho.engine.cancel.acquire;

import io.unecho.dsp.kernel.Rows;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.SignalHistory;
import io.unecho.filter.block.Learner;

/**
 * Runs one least-squares filter through the stored past, several blocks at a time, until it has
 * caught up with the present.
 */
final class LearnerRun {
  private final Learner learner;
  private final SignalHistory past;
  private final int spanBlocks;
  private final float[] far;
  private final float[] mic;
  private final float[] error;
  private final int replayBlocks;
  private boolean running;
  private int channel;
  private double startEnergy;

  /** The blocks that it has yet to take, and how many of those come before its start. */
  private int behind;

  private int before;

  LearnerRun(Learner learner, SignalHistory past, EngineOptions options) {
    this.learner = learner;
    this.past = past;
    int block = options.blockSamples();
    spanBlocks = Math.min(options.tailBlocks(), (learner.span() + block - 1) / block);
    replayBlocks = options.blocks(SignalHistory.REPLAY_MS);
    far = new float[block];
    mic = new float[block];
    error = new float[block];
  }

  /** {@code noiseOverGain} is the noise's power over the path's power gain. */
  void begin(int channel, int blocksAgo, double noiseOverGain) {
    this.channel = channel;
    startEnergy = noiseOverGain * learner.order();
    learner.clear();
    before = spanBlocks;
    behind = blocksAgo + before;
    running = true;
  }

  /**
   * Takes the newest block, and as much of the past as {@code work} allows. It never falls further
   * behind. Returns what is left of the work.
   */
  int advance(int work) {
    if (!running) {
      return work;
    }
    behind++;
    do {
      past.readFar(channel, --behind, far);
      if (before > 0) {
        learner.pass(far);
        // Shifting a delay line is free, while an all-pass chain is much of its filter's work.
        work -= (learner.cost() - learner.order()) / 4;
        // A start that waited for its turn may have slid out of the stored past.
        before = behind > replayBlocks ? Math.max(1, before - 1) : before - 1;
        if (before == 0) {
          learner.start(startEnergy);
        }
      } else {
        past.readMic(behind, mic);
        learner.learn(far, mic, error);
        work -= learner.cost();
        running = Float.isFinite(Rows.energy(error));
      }
    } while (running && behind > 0 && work >= learner.cost());
    return work;
  }

  boolean running() {
    return running;
  }

  /** Whether {@link #error()} belongs to the newest block. */
  boolean current() {
    return running && behind == 0;
  }

  float[] error() {
    return error;
  }

  /** The length of the learner's regressor. */
  int spanBlocks() {
    return spanBlocks;
  }

  void readPath(float[] taps) {
    learner.readPath(taps);
  }

  void stop() {
    running = false;
  }
}
