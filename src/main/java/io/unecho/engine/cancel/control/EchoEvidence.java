package io.unecho.engine.cancel.control;

import io.unecho.dsp.kernel.Rows;
import io.unecho.dsp.spectrum.PartitionedSignal;
import io.unecho.engine.cancel.kalman.KalmanFilter;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.Levels;

/**
 * Detectors on the smoothed energies of the far end, the microphone y, and the Kalman filter's
 * estimate d and error e: far-end activity, double talk, convergence, and a far end that is a tone.
 *
 * <p>Double talk is |e|² > NEAR_OVER_EXPECTED (expected residual + noise). It steers the other
 * parts, but does not switch adaptation off.
 */
public final class EchoEvidence {
  /** The memories of the short and the long averages. */
  private static final double SHORT_MS = 22.4;

  private static final double LONG_MS = 396;

  /** Error over microphone energy that shows good cancelling, and that shows an echo at all. */
  private static final float CANCELLING = 0.1f;

  private static final float PROVEN = 0.3f;

  /** The echo is in place while the microphone has lately held this share of its estimate. */
  private static final float IN_PLACE = 0.6f;

  private static final double GAIN_MEMORY_MS = 50;

  /** Expected residual over estimated echo, under which the path counts as learned. */
  private static final float CONVERGED = 0.05f;

  /** A filter that leaves this share of the microphone, for so long, has nothing to cancel. */
  private static final float USELESS = 0.9f;

  private static final double USELESS_MS = 3000;

  /** An error this many times the residual and the noise is a near-end talker. */
  private static final float NEAR_OVER_EXPECTED = 10f;

  /** An error within this factor of its floor, or under this share of the microphone, is usual. */
  private static final float SURPRISE = 4f;

  private static final float DEEP = 0.003f;

  /** The error's floor may rise by a factor of e in this time. */
  private static final double FLOOR_RISE_MS = 1600;

  /** An echo is narrow if no more than so many bins hold at least this share of it each. */
  private static final int NARROW_BINS = 14;

  private static final float NARROW_DEPTH = 1e-3f;

  /** Narrow for so long, it is a tone, done with at this error; after longer, at any good one. */
  private static final double TONE_MS = 200;

  private static final float TONE_CANCELLED = 1e-3f;
  private static final double HELD_TONE_MS = 1000;

  private final int block;
  private final float shortRate;
  private final float longRate;
  private final float floorRise;
  private final float gainRate;
  private final int mostUselessBlocks;
  private final int toneBlocks;
  private final int heldToneBlocks;
  private boolean farAudible;
  private boolean farActive;
  private boolean nearActive;

  private boolean narrow;
  private float shortMic;
  private float shortError;
  private float errorFloor;

  private float meanGain;
  private float longMic;
  private float longError;
  private float longEcho;
  private float longResidual;
  private int activeBlocks;
  private int uselessBlocks;
  private int narrowBlocks;

  public EchoEvidence(EngineOptions options) {
    block = options.blockSamples();
    shortRate = options.smoothing(SHORT_MS);
    longRate = options.smoothing(LONG_MS);
    gainRate = options.smoothing(GAIN_MEMORY_MS);
    floorRise = 1 + options.smoothing(FLOOR_RISE_MS);
    mostUselessBlocks = options.blocks(USELESS_MS);
    toneBlocks = options.blocks(TONE_MS);
    heldToneBlocks = options.blocks(HELD_TONE_MS);
    reset();
  }

  public void update(PartitionedSignal[] far, float[] mic, KalmanFilter kalman) {
    farAudible = farEnergy(far, far[0].partitions()) > Levels.FAR_AUDIBLE * block;
    farActive = farEnergy(far, 1) > Levels.FAR_ACTIVE * block;
    float micEnergy = Rows.energy(mic) + Levels.TINY;
    shortMic += shortRate * (micEnergy - shortMic);
    float errorEnergy = Rows.energy(kalman.error()) + Levels.TINY;
    float echoEnergy = Rows.energy(kalman.estimate()) + Levels.TINY;
    float residualEnergy = kalman.residualEnergy() + Levels.TINY;
    shortError += shortRate * (errorEnergy - shortError);
    errorFloor =
        Math.min(floorRise * errorFloor + Levels.FAR_AUDIBLE, Math.max(errorEnergy, shortError));
    narrowBlocks = narrow ? Math.min(narrowBlocks + 1, heldToneBlocks) : 0;
    nearActive = shortError > NEAR_OVER_EXPECTED * (residualEnergy + errorFloor) && !cancelling();
    // The least-squares gain of the estimate in the microphone, from the three energies.
    float gain =
        Math.max(-1, Math.min(2, (micEnergy + echoEnergy - errorEnergy) / (2 * echoEnergy)));
    meanGain += gainRate * echoEnergy / (echoEnergy + micEnergy) * (gain - meanGain) + Levels.TINY;
    if (farActive) {
      longMic += longRate * (micEnergy - longMic);
      longError += longRate * (errorEnergy - longError);
      longEcho += longRate * (echoEnergy - longEcho);
      longResidual += longRate * (residualEnergy - longResidual);
      activeBlocks = Math.min(mostUselessBlocks, activeBlocks + 1);
      uselessBlocks =
          longError > USELESS * longMic && !converged()
              ? Math.min(uselessBlocks, mostUselessBlocks) + 1
              : 0;
    }
  }

  /** Whether the next block's error is one in which a change of the path could hide. */
  public boolean surprising(float[] error) {
    float energy = Rows.energy(error);
    return energy > SURPRISE * errorFloor && energy > DEEP * shortMic;
  }

  /** Before an update, if the estimate's spectrum is new. */
  public void judgeBreadth(float[] estimatePower) {
    narrow = Rows.countHolding(estimatePower, NARROW_DEPTH) <= NARROW_BINS;
  }

  /** Whether the far end is a held tone that is cancelled already. It has no more to teach. */
  boolean toneCancelled() {
    return narrowBlocks >= heldToneBlocks
        ? cancelling()
        : narrowBlocks >= toneBlocks && shortError < TONE_CANCELLED * shortMic;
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

  public boolean farActive() {
    return farActive;
  }

  public boolean nearActive() {
    return nearActive;
  }

  /** Whether most of the microphone is being cancelled just now. */
  public boolean cancelling() {
    return shortError < CANCELLING * shortMic;
  }

  /** Whether so much has been cancelled, for so long, that there must be an echo. */
  boolean cancelledLately() {
    return activeBlocks * longRate > 1 && longError < PROVEN * longMic;
  }

  /** Whether the estimate is there in the microphone, whatever else is. */
  public boolean echoInPlace() {
    return meanGain > IN_PLACE;
  }

  public boolean converged() {
    return longResidual < CONVERGED * longEcho;
  }

  /** Whether nothing has been cancelled for seconds. */
  boolean useless() {
    return uselessBlocks > mostUselessBlocks;
  }

  /** Forgets what was known of the path. */
  void restart() {
    meanGain = 0;
    longMic = 0;
    longError = 0;
    longEcho = 0;
    longResidual = 0;
    activeBlocks = 0;
    uselessBlocks = 0;
  }

  /** The least that a block's error has lately been. */
  float noiseEnergy() {
    return errorFloor;
  }

  /** A backup path is in use again. */
  void resume() {
    longEcho = Math.max(longEcho, longMic) + Levels.TINY;
    longResidual = 0;
    meanGain = 1;
    longError = 0;
    uselessBlocks = 0;
  }

  public void reset() {
    restart();
    narrowBlocks = 0;
    shortMic = 0;
    shortError = 0;
    errorFloor = 1;
  }
}
