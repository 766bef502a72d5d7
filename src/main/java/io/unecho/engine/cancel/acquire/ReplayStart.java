package io.unecho.engine.cancel.acquire;

import io.unecho.dsp.kernel.Rows;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.Levels;
import io.unecho.engine.frame.SignalHistory;

/**
 * Chooses from the levels of the stored past where least squares begins, and its regularisation.
 * Its window forgets nothing, so it must not begin before the echo did, nor in double talk.
 *
 * <p>The regularisation is the Bayesian one for weights of equal variance: δ = order × noise power
 * / |h|².
 */
public final class ReplayStart {
  /** The newest blocks are taken on trust, and set the path's gain for the ones before. */
  private static final int TRUSTED_BLOCKS = 3;

  /** The microphone over what that gain promises: under one there is no echo, over one a talker. */
  private static final float ABSENT = 0.01f;

  private static final float TALKER = 30;

  /** A far end under this share of its loudest block is not worth starting on. */
  private static final float FAINT = 1e-3f;

  /**
   * The far end's power to come is taken as this share of its loudest block, or -30 dBFS if more.
   */
  private static final float MEAN_OF_LOUDEST = 0.3f;

  private static final float USUAL_FAR = 1e-3f;

  /** Beside the noise, this share of the echo is taken to be beyond any filter. */
  private static final float UNMODELLED = 2e-4f;

  /** Where the past holds no pause, noise is at most this share of the echo, and this loud. */
  private static final float MOST_NOISE_SHARE = 1e-3f;

  private static final float MOST_NOISE = 1e-6f;

  private final SignalHistory past;
  private final float[] piece;

  /** Powers, by age. */
  private final float[] far;

  private final float[] mic;
  private float quietest;
  private int replayBlocks;
  private double noiseOverGain;

  public ReplayStart(SignalHistory past, EngineOptions options) {
    this.past = past;
    piece = new float[options.blockSamples()];
    far = new float[options.blocks(SignalHistory.REPLAY_MS) + 1];
    mic = new float[far.length];
  }

  /** Looks at most so many blocks back for the start. */
  public void survey(int channel, int mostBlocks) {
    measure(channel);
    float farSum = 0;
    float micSum = 0;
    float loudestFar = 0;
    replayBlocks = 0;
    for (int age = 0; age <= Math.min(mostBlocks, far.length - 1); age++) {
      loudestFar = Math.max(loudestFar, far[age]);
      if (age >= TRUSTED_BLOCKS
          && (mic[age] < ABSENT * micSum / farSum * far[age]
              || mic[age] > TALKER * micSum / farSum * loudestFar)) {
        break;
      }
      farSum += far[age];
      micSum += mic[age];
      replayBlocks = far[age] > FAINT * loudestFar ? age : replayBlocks;
    }
    double farPower = Math.max(MEAN_OF_LOUDEST * loudestFar, USUAL_FAR);
    noiseOverGain =
        Math.min((double) quietest * farSum / micSum, MOST_NOISE_SHARE * farPower)
            + UNMODELLED * farPower;
  }

  private void measure(int channel) {
    quietest = 1;
    for (int age = 0; age < far.length; age++) {
      past.readFar(channel, age, piece);
      far[age] = Rows.energy(piece) / piece.length + Levels.TINY;
      past.readMic(age, piece);
      mic[age] = Rows.energy(piece) / piece.length + Levels.TINY;
      // Digital silence is no measure of the room.
      quietest = mic[age] > 2 * Levels.TINY ? Math.min(quietest, mic[age]) : quietest;
    }
  }

  /** How many blocks before the newest to begin. */
  public int replayBlocks() {
    return replayBlocks;
  }

  /**
   * The noise's power over the path's power gain. Times a filter's order it is the start energy.
   */
  public double noiseOverGain() {
    return noiseOverGain;
  }

  float noisePower() {
    return Math.min(quietest, MOST_NOISE);
  }
}
