package io.unecho.engine.suppress;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.Levels;
import java.util.Arrays;

/**
 * Estimates the power N of the room's steady noise in each band, under speech and echo, by a gated
 * recursive average of the error's power p:
 *
 * <pre>
 * N += rate × N / (N + echo / ECHO_TOLERANCE) × clamp(NOISE_LIKE + 0.5 − p / N, 0, 1) × (p − N)
 * </pre>
 *
 * Minimum statistics bound it from below, and the recent power from above. A window in which all
 * bands hold still replaces it, which catches a noise that has grown.
 */
final class NoiseTracker {
  private static final double RECENT_MS = 32;
  private static final double MEMORY_MS = 260;

  /** A band whose short average is within this factor of the noise is taken to be noise. */
  private static final float NOISE_LIKE = 3f;

  /** Echo at this many times the noise halves the rate at which the noise is followed. */
  private static final float ECHO_TOLERANCE = 0.1f;

  /** Narrow bands are judged in groups, whose power chance moves less. */
  private static final int GROUP = 4;

  /** Groups whose power ranges over less than this in a window, in nepers, hold only noise. */
  private static final float STEADY_RANGE = 1.3f;

  /** Echo can hide in a few groups, so each must itself range over less than this factor. */
  private static final float STEADY_GROUP = 4f;

  private static final double STEADY_MS = 640;

  /** Chance keeps a group's short average within this factor of its noise. */
  private static final float MOST_OVER_RECENT = 1.9f;

  /** And the whole noise within this factor of any one frame of the microphone. */
  private static final float MOST_OVER_FRAME = 4f;

  /** So many ticks nearly fill the analysis window. No echo can have come back yet. */
  private static final int FIRST_TICKS = 2;

  private final float recentRate;
  private final float rate;
  private final int steadyTicks;
  private final int heardGroups;
  private final float[] noise = new float[VoiceBands.COUNT];
  private final float[] recent = new float[VoiceBands.COUNT];
  private final float[] windowMean = new float[VoiceBands.COUNT];
  private final float[] weight = new float[VoiceBands.COUNT];
  private final float[] part = new float[VoiceBands.COUNT];
  private final float[] least = new float[VoiceBands.COUNT / GROUP];
  private final float[] most = new float[VoiceBands.COUNT / GROUP];
  private final MinimumStatistics minimum;
  private float stillThere;
  private int heard;
  private int windowTicks;

  NoiseTracker(EngineOptions options) {
    recentRate = Ticks.smoothing(options, RECENT_MS);
    rate = Ticks.smoothing(options, MEMORY_MS);
    steadyTicks = Ticks.in(options, STEADY_MS);
    heardGroups = VoiceBands.under(options.filterRateHz() / 2) / GROUP;
    minimum = new MinimumStatistics(options);
    reset();
  }

  /** Takes the power of the error, of the echo in it, and of the microphone. */
  void update(float[] power, float[] echoPower, float[] micPower) {
    if (heard < FIRST_TICKS) {
      // Some recorders begin with digital silence.
      heard += Rows.sum(micPower) > 0 ? 1 : 0;
      Rows.map(1, power, Levels.TINY, noise);
      System.arraycopy(noise, 0, recent, 0, noise.length);
    } else {
      Rows.average(recent, recentRate, power);
      follow(echoPower);
      judgeGroups();
      watchSteadiness();
    }
    stillThere = Math.min(1, MOST_OVER_FRAME * Rows.sum(micPower) / Rows.sum(noise));
  }

  private void follow(float[] echoPower) {
    Kernels.BEST.combine(1 / rate, noise, 1 / (rate * ECHO_TOLERANCE), echoPower, 0, weight);
    Kernels.BEST.divide(noise, weight, 0, weight);
    // The weight falls to 0 as a band rises out of the noise.
    Kernels.BEST.divide(recent, noise, 0, part);
    Rows.toShare(-1, part, NOISE_LIKE + 0.5f, part);
    Rows.multiply(weight, part, weight);
    Rows.subtract(recent, noise, part);
    Kernels.BEST.productAdd(weight, part, noise);
    // After digital silence the estimate is far too low. What was no echo shows how far.
    Rows.surplus(recent, echoPower, part);
    minimum.update(part);
    Kernels.BEST.max(noise, minimum.least(), noise);
  }

  /** Noise cannot be much more than all there is. A group shows that sooner than its bands can. */
  private void judgeGroups() {
    for (int group = 0; group < least.length; group++) {
      float now = 0;
      float expected = 0;
      for (int band = group * GROUP; band < (group + 1) * GROUP; band++) {
        now += recent[band];
        expected += noise[band];
      }
      if (expected > MOST_OVER_RECENT * now) {
        for (int band = group * GROUP; band < (group + 1) * GROUP; band++) {
          noise[band] *= MOST_OVER_RECENT * now / expected;
        }
      }
      least[group] = windowTicks == 0 ? now : Math.min(least[group], now);
      most[group] = windowTicks == 0 ? now : Math.max(most[group], now);
    }
  }

  /** Catches a noise that has grown by more than the running estimate dares to follow. */
  private void watchSteadiness() {
    Kernels.BEST.addScaled(windowMean, 0, 1f / steadyTicks, recent, 0, noise.length);
    if (++windowTicks < steadyTicks) {
      return;
    }
    double range = 0;
    for (int group = 0; group < heardGroups; group++) {
      range += Math.log(most[group] / least[group]) / heardGroups;
    }
    for (int group = 0; group < least.length && range < STEADY_RANGE; group++) {
      if (most[group] < STEADY_GROUP * least[group]) {
        System.arraycopy(windowMean, group * GROUP, noise, group * GROUP, GROUP);
      }
    }
    Rows.clear(windowMean);
    windowTicks = 0;
  }

  float[] power() {
    return noise;
  }

  /** The share of the estimate that the last frame can hold: it lags a noise that stops. */
  float stillThere() {
    return stillThere;
  }

  void reset() {
    stillThere = 0;
    Arrays.fill(noise, Levels.TINY);
    Rows.clear(recent);
    Rows.clear(windowMean);
    minimum.reset();
    heard = 0;
    windowTicks = 0;
  }
}
