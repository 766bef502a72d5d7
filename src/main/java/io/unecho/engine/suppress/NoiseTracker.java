package io.unecho.engine.suppress;

import io.unecho.dsp.Kernels;
import io.unecho.dsp.Rows;
import io.unecho.engine.frame.Bands;
import io.unecho.engine.frame.Levels;
import java.util.Arrays;

/**
 * Follows the power spectrum of the room's steady noise, under speech and echo that come and go.
 */
final class NoiseTracker {
  /** Share of the short average that each block renews. */
  private static final float SMOOTHING = 0.25f;

  /** A bin whose short average is within this factor of the noise is taken to be noise. */
  private static final float NOISE_LIKE = 3f;

  /** Share of the estimate that such a block renews. */
  private static final float RATE = 0.03f;

  /**
   * Echo that is expected at this many times the noise halves the rate at which the noise rises.
   */
  private static final float ECHO_TOLERANCE = 0.2f;

  /** Bands whose power ranges over less than this in a window, in nepers, hold only noise. */
  private static final float STEADY_RANGE = 1.3f;

  /** Chance keeps a band's short average within this factor of its noise. */
  private static final float MOST_OVER_RECENT = 1.9f;

  /** And the whole noise within this factor of any one frame of the microphone. */
  private static final float MOST_OVER_FRAME = 4f;

  private static final int WINDOW_BLOCKS = 80;

  /** The first blocks are averaged outright: no echo can have come back yet. */
  private static final int FIRST_BLOCKS = 3;

  /**
   * A band whose quietest moment in so many blocks is this many times its estimate is lifted to
   * that.
   */
  private static final float FAR_TOO_LOW = 30f;

  private static final int LIFT_BLOCKS = 256;
  private static final int LIFT_STRIDE = 4;

  private final Bands bands;
  private final float[] noise;
  private final float[] recent;
  private final float[] windowSum;
  private final float[] byBand;
  private final float[] noiseBands;
  private final float[] scale;
  private final float[] least;
  private final float[] most;

  private final float[] quietest;
  private int liftBlocks;
  private boolean sawEchoFree;
  private float stillThere;
  private int heard;
  private int windowBlocks;

  NoiseTracker(Bands bands, int bins) {
    this.bands = bands;
    noise = new float[bins];
    recent = new float[bins];
    windowSum = new float[bins];

    byBand = new float[bands.count()];
    noiseBands = new float[bands.count()];
    scale = new float[bins];
    quietest = new float[bands.count()];
    least = new float[bands.count()];
    most = new float[bands.count()];
    reset();
  }

  /** Takes the power spectra of the error, of the echo expected in it, and of the microphone. */
  void update(float[] power, float[] echoPower, float[] micPower) {
    if (heard <= FIRST_BLOCKS) {
      // The very first frame is half empty, and some recorders begin with digital silence.
      if (Rows.sum(power) > 0 && heard++ > 0) {
        Kernels.BEST.addScaled(noise, 0, 1f / FIRST_BLOCKS, power, 0, noise.length);
        System.arraycopy(noise, 0, recent, 0, noise.length);
      }
      return;
    }
    Rows.average(recent, SMOOTHING, power);
    for (int k = 0; k < noise.length; k++) {
      scale[k] = RATE * noise[k] / (noise[k] + echoPower[k] / ECHO_TOLERANCE);
    }
    // The weight falls from 1 to 0 as a bin rises out of the noise; a branch would not vectorise.
    for (int k = 0; k < noise.length; k++) {
      scale[k] *= Math.max(0, Math.min(1, NOISE_LIKE + 0.5f - recent[k] / noise[k]));
    }
    for (int k = 0; k < noise.length; k++) {
      noise[k] += scale[k] * (recent[k] - noise[k]);
    }
    Kernels.BEST.addScaled(windowSum, 0, 1f / WINDOW_BLOCKS, recent, 0, noise.length);
    bands.sum(recent, byBand);
    dropToRecent();
    watchSteadiness();
    liftToQuietMoments(echoPower);
    stillThere = Math.min(1, MOST_OVER_FRAME * Rows.sum(micPower) / Rows.sum(noise));
  }

  /** Noise cannot be much more than all there is. A band shows that sooner than its bins can. */
  private void dropToRecent() {
    bands.sum(noise, noiseBands);
    for (int band = 0; band < byBand.length; band++) {
      float most = MOST_OVER_RECENT * byBand[band];
      if (noiseBands[band] > most) {
        bands.scale(noise, band, most / noiseBands[band]);
        noiseBands[band] = most;
      }
    }
  }

  /** Catches a noise that has grown by more than the running estimate dares to follow. */
  private void watchSteadiness() {
    for (int band = 0; band < byBand.length; band++) {
      least[band] = windowBlocks == 0 ? byBand[band] : Math.min(least[band], byBand[band]);
      most[band] = windowBlocks == 0 ? byBand[band] : Math.max(most[band], byBand[band]);
    }
    if (++windowBlocks < WINDOW_BLOCKS) {
      return;
    }
    double range = 0;
    for (int band = 0; band < byBand.length; band++) {
      range += Math.log(most[band] / least[band]) / byBand.length;
    }
    if (range < STEADY_RANGE) {
      System.arraycopy(windowSum, 0, noise, 0, noise.length);
    }
    Arrays.fill(windowSum, 0);
    windowBlocks = 0;
  }

  /** After digital silence the estimate is far too low. Moments free of echo show how far. */
  private void liftToQuietMoments(float[] echoPower) {
    if (++liftBlocks % LIFT_STRIDE != 0) {
      return;
    }

    for (int band = 0; band < byBand.length; band++) {
      quietest[band] = Math.min(quietest[band], byBand[band]);
    }
    sawEchoFree |= Rows.sum(echoPower) < Rows.sum(recent);
    if (liftBlocks < LIFT_BLOCKS) {
      return;
    }
    for (int band = 0; band < byBand.length; band++) {
      byBand[band] =
          sawEchoFree && quietest[band] > FAR_TOO_LOW * noiseBands[band]
              ? quietest[band] / bands.width(band)
              : 0;
    }
    bands.spread(byBand, scale);
    Kernels.BEST.addScaled(noise, 0, 1, scale, 0, noise.length);
    restartLift();
  }

  private void restartLift() {
    Arrays.fill(quietest, Float.MAX_VALUE);
    liftBlocks = 0;
    sawEchoFree = false;
  }

  float[] power() {
    return noise;
  }

  float[] powerByBand() {
    return noiseBands;
  }

  /** The share of the estimate that the last frame can hold: it lags a noise that stops. */
  float stillThere() {
    return stillThere;
  }

  void reset() {
    stillThere = 0;
    Arrays.fill(noiseBands, Levels.TINY);
    Arrays.fill(noise, Levels.TINY);
    Arrays.fill(recent, 0);
    Arrays.fill(windowSum, 0);
    restartLift();
    heard = 0;
    windowBlocks = 0;
  }
}
