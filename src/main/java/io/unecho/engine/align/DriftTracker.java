package io.unecho.engine.align;

import io.unecho.engine.frame.EngineOptions;

/**
 * Follows the drift between the loudspeaker's clock and the microphone's, by a Kalman filter with
 * two states: the delay error τ in samples, and its rate ρ in samples a block.
 *
 * <pre>
 * τ(m + 1) = τ(m) + ρ(m) − correction(m) + jitter
 * ρ(m + 1) = ρ(m) + wander
 * </pre>
 *
 * Each block measures τ. The delay line is moved by ρ and by τ. With one clock, ρ stays within its
 * own uncertainty, and then the delay is not moved.
 */
final class DriftTracker {
  /** The spread of the drift that is expected at first, and by which it may wander in a second. */
  private static final float FIRST_SPREAD_PPM = 150f;

  private static final float WANDER_PPM = 1f;

  /**
   * A drift that is known to exist is followed more closely, as resampling upstream may change it.
   */
  private static final float ENGAGED_WANDER_PPM = 15f;

  /**
   * Samples that the delay error may move in a block for other reasons, such as the filter's
   * learning.
   */
  private static final float JITTER = 0.001f;

  /** A block's errors are not independent, so its measurement is trusted this many times less. */
  private static final float MISTRUST = 15f;

  /** A drift is corrected once it is over this, and over so many of its standard deviations. */
  private static final float LEAST_PPM = 4f;

  private static final float SIGNIFICANT = 3f;

  /**
   * A correction ends once the delay has stayed for so long within what this drift would move it.
   */
  private static final double STILL_MS = 8000;

  private static final float STILL_PPM = 1f;

  /** A drift that has moved the delay by so many samples was real, and may come back. */
  private static final double REAL_TRAVEL = 4;

  private static final double MOST_PPM = 1000;

  /** The most that one block's correction may be, in samples. */
  private static final double MOST_CORRECTION = 0.05;

  private final int block;
  private final double blocksPerSecond;
  private final int mostStillBlocks;

  /** In samples, and in samples a block. */
  private double delayError;

  private double rate;
  private double delayErrorVariance;
  private double covariance;
  private double rateVariance;
  private boolean engaged;
  private boolean measured;

  /** How far the delay has gone since it last counted as moved, and in how many blocks. */
  private double strayed;

  private int stillBlocks;
  private double travelled;

  DriftTracker(EngineOptions options) {
    block = options.blockSamples();
    blocksPerSecond = options.filterRateHz() / block;
    mostStillBlocks = options.blocks(STILL_MS);
    reset();
  }

  /** Takes a measured delay error, in samples, and the inverse of its variance. */
  void measure(float seen, float information) {
    double innovationVariance = delayErrorVariance + MISTRUST / information;
    double innovation = seen - delayError;
    delayError += delayErrorVariance / innovationVariance * innovation;
    rate += covariance / innovationVariance * innovation;
    rate = Math.max(-perBlock(MOST_PPM), Math.min(perBlock(MOST_PPM), rate));
    rateVariance -= covariance * covariance / innovationVariance;
    double kept = 1 - delayErrorVariance / innovationVariance;
    delayErrorVariance *= kept;
    covariance *= kept;
    measured = true;
    engaged |=
        Math.abs(rate) > Math.max(perBlock(LEAST_PPM), SIGNIFICANT * Math.sqrt(rateVariance));
  }

  /** Moves on by a block, and returns by how many samples the delay should grow in it. */
  double advance() {
    delayErrorVariance += 2 * covariance + rateVariance + JITTER * JITTER;
    covariance += rateVariance;
    if (rateVariance < square(perBlock(FIRST_SPREAD_PPM))) {
      rateVariance += square(perBlock(engaged ? ENGAGED_WANDER_PPM : WANDER_PPM)) / blocksPerSecond;
    }
    double correction = Math.max(-MOST_CORRECTION, Math.min(MOST_CORRECTION, delayError));
    delayError -= correction;
    // Once it is clear that there is one clock, correcting would only shake a path that holds
    // still.
    boolean oneClock = !engaged && rateVariance < square(perBlock(LEAST_PPM));
    // A rate that is still a guess must not run on through a silence, where nothing corrects it.
    boolean moves = engaged || (measured && !oneClock);
    measured = false;
    if (engaged) {
      watchStillness(rate + correction);
    }
    return moves ? rate + correction : 0;
  }

  /** A path that is still being learned can look like a drift for a moment. */
  private void watchStillness(double step) {
    strayed += step;
    if (Math.abs(strayed) > perBlock(STILL_PPM) * mostStillBlocks) {
      travelled += Math.abs(strayed);
      strayed = 0;
      stillBlocks = 0;
    } else if (travelled < REAL_TRAVEL && ++stillBlocks == mostStillBlocks) {
      reset();
      rateVariance = square(perBlock(STILL_PPM));
    }
  }

  /** Takes a rate as given, in samples a block. */
  void assume(double given) {
    rate = given;
    delayError = 0;
    engaged = Math.abs(given) > perBlock(LEAST_PPM);
  }

  /** Whether a drift is known, and corrected. */
  boolean engaged() {
    return engaged;
  }

  /** How fast the echo's delay grows, in parts per million. */
  double ppm() {
    return engaged ? rate / perBlock(1) : 0;
  }

  private double perBlock(double ppm) {
    return ppm * 1e-6 * block;
  }

  private static double square(double value) {
    return value * value;
  }

  void reset() {
    delayError = 0;
    rate = 0;
    delayErrorVariance = 0;
    covariance = 0;
    rateVariance = square(perBlock(FIRST_SPREAD_PPM));
    strayed = 0;
    stillBlocks = 0;
    travelled = 0;
    engaged = false;
    measured = false;
  }
}
