package io.unecho.engine;

import io.unecho.dsp.PartitionedSignal;
import io.unecho.dsp.Rows;

/** What the energies of the far end, the microphone and the shadow's error say about the echo. */
final class EchoEvidence {
  /** Shares of the short and the long averages that each block renews. */
  private static final float SHORT_RATE = 0.3f;

  private static final float LONG_RATE = 0.02f;

  /** Error over microphone energy that shows good cancelling, and that shows an echo at all. */
  private static final float CANCELLING = 0.1f;

  private static final float PROVEN = 0.3f;

  /** Expected residual over estimated echo, under which the path counts as learned. */
  private static final float CONVERGED = 0.1f;

  /** An echo estimate under this share of the microphone's energy, for long, is no echo. */
  private static final float GONE = 0.001f;

  private static final int GONE_BLOCKS = 375;

  /** An error this many times the residual and the noise is a near talker. */
  private static final float NEAR_OVER_EXPECTED = 10f;

  /** Factor by which the error's floor may rise in a block. */
  private static final float FLOOR_RISE = 1.005f;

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
    nearActive = shortError > NEAR_OVER_EXPECTED * (residualEnergy + errorFloor) && !cancelling();
    if (farActive) {
      longMic += LONG_RATE * (micEnergy - longMic);
      longError += LONG_RATE * (errorEnergy - longError);
      longEcho += LONG_RATE * (echoEnergy - longEcho);
      longResidual += LONG_RATE * (residualEnergy - longResidual);
      activeBlocks = Math.min(GONE_BLOCKS, activeBlocks + 1);
      goneBlocks =
          echoEnergy < GONE * micEnergy || echoEnergy < 0.1f * errorFloor ? goneBlocks + 1 : 0;
      proven =
          !echoGone() && (proven || (activeBlocks * LONG_RATE > 1 && longError < PROVEN * longMic));
    }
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
    shortMic = 0;
    shortError = 0;
    errorFloor = 1;
  }
}
