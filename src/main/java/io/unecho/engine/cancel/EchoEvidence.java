package io.unecho.engine.cancel;

import io.unecho.dsp.PartitionedSignal;
import io.unecho.dsp.Rows;
import io.unecho.engine.frame.Levels;

/** What the energies of the far end, the microphone and the shadow's error say about the echo. */
final class EchoEvidence {
  /** Shares of the short and the long averages that each block renews. */
  private static final float SHORT_RATE = 0.3f;

  private static final float LONG_RATE = 0.02f;

  /** Error over microphone energy that shows good cancelling, and that shows an echo at all. */
  private static final float CANCELLING = 0.1f;

  private static final float PROVEN = 0.3f;

  /** Expected residual over estimated echo, under which the path counts as learned. */
  private static final float CONVERGED = 0.05f;

  /**
   * A filter that leaves this share of the microphone, for so many blocks, has nothing to cancel.
   */
  private static final float USELESS = 0.9f;

  private static final int GONE_BLOCKS = 375;

  /** An error this many times the residual and the noise is a near talker. */
  private static final float NEAR_OVER_EXPECTED = 10f;

  /** Factor by which the error's floor may rise in a block. */
  private static final float FLOOR_RISE = 1.005f;

  /** An echo is narrow if no more than so many bins hold at least this share of it each. */
  private static final int NARROW_BINS = 14;

  private static final float NARROW_DEPTH = 1e-3f;

  /**
   * After so many narrow blocks it is a tone, done with at this error; after more, at any good one.
   */
  private static final int TONE_BLOCKS = 25;

  private static final float TONE_CANCELLED = 1e-3f;
  private static final int HELD_TONE_BLOCKS = 125;

  private final int block;
  private boolean farAudible;
  private boolean farActive;
  private boolean nearActive;
  private boolean proven;

  private float shortMic;
  private float shortError;
  private float errorFloor;

  private float longMic;
  private float longError;
  private float longEcho;
  private float longResidual;
  private int activeBlocks;
  private int goneBlocks;
  private int narrowBlocks;

  EchoEvidence(int block) {
    this.block = block;
    reset();
  }

  void update(PartitionedSignal[] far, float[] mic, KalmanFilter shadow) {
    farAudible = farEnergy(far, far[0].partitions()) > Levels.FAR_AUDIBLE * block;
    farActive = farEnergy(far, 1) > Levels.FAR_ACTIVE * block;
    float micEnergy = Rows.energy(mic) + Levels.TINY;
    shortMic += SHORT_RATE * (micEnergy - shortMic);
    float errorEnergy = Rows.energy(shadow.error()) + Levels.TINY;
    float echoEnergy = Rows.energy(shadow.estimate()) + Levels.TINY;
    float residualEnergy = shadow.residualEnergy() + Levels.TINY;
    shortError += SHORT_RATE * (errorEnergy - shortError);
    errorFloor =
        Math.min(FLOOR_RISE * errorFloor + Levels.FAR_AUDIBLE, Math.max(errorEnergy, shortError));
    narrowBlocks =
        isNarrow(shadow.estimatePower()) ? Math.min(narrowBlocks + 1, HELD_TONE_BLOCKS) : 0;
    nearActive = shortError > NEAR_OVER_EXPECTED * (residualEnergy + errorFloor) && !cancelling();
    if (farActive) {
      longMic += LONG_RATE * (micEnergy - longMic);
      longError += LONG_RATE * (errorEnergy - longError);
      longEcho += LONG_RATE * (echoEnergy - longEcho);
      longResidual += LONG_RATE * (residualEnergy - longResidual);
      activeBlocks = Math.min(GONE_BLOCKS, activeBlocks + 1);
      goneBlocks = longError > USELESS * longMic && !converged() ? goneBlocks + 1 : 0;
      proven =
          !echoGone() && (proven || (activeBlocks * LONG_RATE > 1 && longError < PROVEN * longMic));
    }
  }

  private static boolean isNarrow(float[] power) {
    float least = NARROW_DEPTH * Rows.sum(power);
    int strong = 0;
    for (float bin : power) {
      strong += bin >= least ? 1 : 0;
    }
    return strong <= NARROW_BINS;
  }

  /**
   * Whether the far end is a held tone that is cancelled already. It has no more to teach, and
   * noise would walk the path away at every other frequency.
   */
  boolean exhausted() {
    return narrowBlocks >= HELD_TONE_BLOCKS
        ? cancelling()
        : narrowBlocks >= TONE_BLOCKS && shortError < TONE_CANCELLED * shortMic;
  }

  /** The mean energy of the far end's last blocks. */
  private static float farEnergy(PartitionedSignal[] far, int blocks) {
    float sum = 0;
    for (PartitionedSignal channel : far) {
      for (int age = 0; age < blocks; age++) {
        sum += channel.energy(age);
      }
    }
    return sum / blocks;
  }

  /** Whether the filter's span holds enough far end to learn from. */
  boolean farAudible() {
    return farAudible;
  }

  boolean farActive() {
    return farActive;
  }

  boolean nearActive() {
    return nearActive;
  }

  /** Whether most of the microphone is being cancelled just now. */
  boolean cancelling() {
    return shortError < CANCELLING * shortMic;
  }

  /** Whether lasting cancellation has shown an echo. Tones show no delay, but do show this. */
  boolean provenByFilter() {
    return proven;
  }

  boolean converged() {
    return longResidual < CONVERGED * longEcho;
  }

  boolean echoGone() {
    return goneBlocks > GONE_BLOCKS;
  }

  /** Forgets what was known of the path. */
  void restart() {
    longMic = 0;
    longError = 0;
    longEcho = 0;
    longResidual = 0;
    activeBlocks = 0;
    goneBlocks = 0;
  }

  void reset() {
    restart();
    proven = false;
    narrowBlocks = 0;
    shortMic = 0;
    shortError = 0;
    errorFloor = 1;
  }
}
