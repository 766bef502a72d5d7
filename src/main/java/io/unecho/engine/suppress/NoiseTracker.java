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
 * That is exact in a steady room, but cannot follow a large step. The recent power bounds it from
 * above. From below, minimum statistics do, and under an echo the network's rough estimate.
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

  /** Chance keeps a group's short average within this factor of its noise. */
  private static final float MOST_OVER_RECENT = 1.9f;

  /** And the whole noise within this factor of any one frame of the microphone. */
  private static final float MOST_OVER_FRAME = 4f;

  /** The network's estimate counts up to this many times the least power: a held note lifts it. */
  private static final float MOST_OVER_LEAST = 2.2f;

  /** With no echo, the noise's mean power is at least this many times its least. */
  private static final float MEAN_OVER_LEAST = 1.5f;

  /** So many ticks nearly fill the analysis window. No echo can have come back yet. */
  private static final int FIRST_TICKS = 2;

  private final float recentRate;
  private final float rate;
  private final float[] noise = new float[VoiceBands.COUNT];
  private final float[] recent = new float[VoiceBands.COUNT];
  private final float[] weight = new float[VoiceBands.COUNT];
  private final float[] part = new float[VoiceBands.COUNT];
  private float stillThere;
  private int heard;

  NoiseTracker(EngineOptions options) {
    recentRate = Ticks.smoothing(options, RECENT_MS);
    rate = Ticks.smoothing(options, MEMORY_MS);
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
  }

  /** Noise cannot be much more than all there is. A group shows that sooner than its bands can. */
  private void judgeGroups() {
    for (int group = 0; group < noise.length / GROUP; group++) {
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
    }
  }

  /** While there is no echo: takes the error's least power of the last seconds. */
  void raiseToLeast(float[] leastPower) {
    Rows.map(MEAN_OVER_LEAST, leastPower, 0, part);
    Kernels.BEST.max(noise, part, noise);
  }

  /** That power may be echo, so this takes the network's estimate too, as a level. */
  void raiseToEstimate(float[] leastPower, float[] level) {
    float[] estimate = weight;
    Features.power(level, estimate);
    Rows.map(MOST_OVER_LEAST, leastPower, 0, part);
    Kernels.BEST.min(estimate, part, estimate);
    Kernels.BEST.max(noise, estimate, noise);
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
    heard = 0;
  }
}
