package io.unecho.engine.cancel.control;

import io.unecho.dsp.kernel.Rows;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.Levels;

/**
 * Tells when the error e is more than the path and the room's noise leave: a talker, or an echo
 * that is not where it was. With ρ the share that the path leaves of its echo d,
 *
 * <pre>
 * excess = |e|² / (ρ |d|² + noise)
 * </pre>
 *
 * ρ is a low quantile of |e|² / |d|², which a talker can only raise.
 */
final class Disturbance {
  /** The excess of a disturbance: 12 dB. */
  private static final float PRESENT = 16;

  /**
   * The ρ of a path that is one at all, that is linear, that holds still, and that has no more to
   * learn.
   */
  private static final float LEARNED = 0.2f;

  private static final float LINEAR = 0.01f;
  private static final float STILL = 0.003f;
  private static final float DEEP = 3e-4f;

  /** The residual outlasts the echo that left it. */
  private static final double ECHO_RELEASE_MS = 75;

  private static final double LOUDEST_MS = 2000;

  /** A quieter echo than this share of the loudest would not show a loudspeaker's distortion. */
  private static final float LOUD = 0.1f;

  /** The times in which ρ rises and falls by a factor of e. */
  private static final double RISE_MS = 400;

  private static final double FALL_MS = 80;
  private static final double MEMORY_MS = 40;

  private final float echoKept;
  private final float loudestKept;
  private final float rise;
  private final float fall;
  private final float rate;

  private float echoPeak;
  private float loudest;
  private float meanEcho;
  private float meanError;
  private float share;
  private float unexplained;
  private boolean present;

  Disturbance(EngineOptions options) {
    echoKept = 1 - options.smoothing(ECHO_RELEASE_MS);
    loudestKept = 1 - options.smoothing(LOUDEST_MS);
    rise = 1 + options.smoothing(RISE_MS);
    fall = 1 - options.smoothing(FALL_MS);
    rate = options.smoothing(MEMORY_MS);
    reset();
  }

  /**
   * Takes a block of the microphone, and the path's estimate of it.
   *
   * @param noise the energy of the room's noise in a block
   * @param excused whether a large error is known not to be the path's, so that ρ must not rise
   */
  void update(float[] mic, float[] estimate, float[] errorBlock, float noise, boolean excused) {
    float echo = Rows.energy(estimate);
    float error = Rows.energy(errorBlock);
    echoPeak = Math.max(echoKept * echoPeak, echo) + Levels.TINY;
    meanEcho += rate * (echo + Levels.TINY - meanEcho);
    meanError += rate * (error + Levels.TINY - meanError);
    loudest = Math.max(loudestKept * loudest, meanEcho);
    if (meanEcho > LOUD * loudest) {
      float ratio = meanError / meanEcho;
      share = Math.max(fall * share, Math.min(ratio, excused ? share : Math.min(1, rise * share)));
    }
    // An echo that has fallen silent is no new sound.
    unexplained = Math.min(error, Rows.energy(mic));
    present = unexplained > PRESENT * (share * echoPeak + noise);
  }

  boolean present() {
    return present;
  }

  /** The energy of the newest block that the path does not explain. */
  float unexplained() {
    return unexplained;
  }

  /** ρ. */
  float share() {
    return share;
  }

  boolean learned() {
    return share < LEARNED;
  }

  boolean linear() {
    return share < LINEAR;
  }

  /** Whether the path cancels so deeply that it can hardly be moving. */
  boolean still() {
    return share < STILL;
  }

  boolean deep() {
    return share < DEEP;
  }

  void reset() {
    echoPeak = 0;
    loudest = 0;
    meanEcho = 0;
    meanError = 0;
    share = 1;
  }
}
