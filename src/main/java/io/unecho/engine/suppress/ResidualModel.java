package io.unecho.engine.suppress;

import io.unecho.dsp.Emphasis;
import io.unecho.dsp.Kernels;
import io.unecho.dsp.RealFft;
import io.unecho.dsp.Rows;
import io.unecho.engine.frame.Bands;
import io.unecho.engine.frame.Frame;
import io.unecho.engine.frame.LeakTracker;
import io.unecho.engine.frame.Levels;
import java.util.Arrays;

/**
 * Estimates the power spectrum of the echo that the linear filter leaves. It has four parts: what
 * the shadow filter knows that it misses, a leak of the echo in each band (a path in motion), a
 * leak of its long average (reverberation past the tail), and a leak of the whole echo into each
 * band (distortion).
 */
final class ResidualModel {
  /** Weights of the parts. The leaks are low quantiles, so they weigh more than 1. */
  private static final float MISSED_WEIGHT = 0.17f;

  private static final float LEAK_WEIGHT = 2.2f;
  private static final float LATE_WEIGHT = 4.8f;
  private static final float DISTORTION_WEIGHT = 3.6f;

  /** Weight of the echo that a path has, by as much as it is known to have changed. */
  private static final float CHANGE_WEIGHT = 0.58f;

  /** Shares of the echo's and of the residual's power that linger on into the next block. */
  private static final float ECHO_LINGERS = 0.71f;

  private static final float RESIDUAL_LINGERS = 0.3f;

  /** Share of the echo's long average, which stands for late reverberation, that a block renews. */
  private static final float RINGING_RATE = 0.019f;

  /** The leaks are this quantile of what is seen, and move by steps of this relative size. */
  private static final float QUANTILE = 0.36f;

  private static final float STEP = 0.14f;

  /** Blocks whose echo is under this share of its peak do not teach the leaks. */
  private static final float STRONG = 0.01f;

  /** Share by which a voice slows the leaks' growth. */
  private static final float VOICE_HOLDS = 0.9f;

  /** The residual is at most this many times the echo estimate. */
  private static final float MOST_OVER_ECHO = 22f;

  private final Bands bands;
  private final LeakTracker leak;
  private final LeakTracker lateLeak;
  private final LeakTracker distortion;
  private final float[] ringing;
  private final float[] missedWeights;
  private final float[] echo;
  private final float[] echoBands;
  private final float[] wholeEcho;
  private final float[] byBand;
  private final float[] byBin;
  private final float[] fresh;
  private final float[] residual;

  ResidualModel(Bands bands, int bins) {
    this.bands = bands;
    leak = new LeakTracker(bands.count(), QUANTILE, STEP, STRONG);
    ringing = new float[bands.count()];
    lateLeak = new LeakTracker(bands.count(), QUANTILE, STEP, STRONG);
    distortion = new LeakTracker(bands.count(), QUANTILE, STEP, STRONG);
    RealFft fft = new RealFft(bins);
    missedWeights = new float[bins];
    for (int k = 0; k < bins; k++) {
      missedWeights[k] = (float) (MISSED_WEIGHT / Emphasis.powerGain(fft.frequencyAt(k)));
    }
    echo = new float[bins];
    byBin = new float[bins];
    fresh = new float[bins];
    residual = new float[bins];
    echoBands = new float[bands.count()];
    wholeEcho = new float[bands.count()];
    byBand = new float[bands.count()];
  }

  /** {@code errorBands} is the power that the linear filter left, by band. */
  float[] update(Frame frame, float[] echoPower, float[] errorBands, float voice, boolean learn) {
    for (int k = 0; k < echo.length; k++) {
      echo[k] = Math.max(echoPower[k], ECHO_LINGERS * echo[k]) + Levels.TINY;
    }
    bands.sum(echo, echoBands);
    for (int band = 0; band < ringing.length; band++) {
      ringing[band] += RINGING_RATE * (echoBands[band] - ringing[band]);
    }
    float whole = Rows.sum(echoBands);
    if (learn) {
      float trust = 1 - VOICE_HOLDS * voice;
      Arrays.fill(wholeEcho, whole);
      leak.update(echoBands, errorBands, trust);
      lateLeak.update(ringing, errorBands, trust);
      distortion.update(wholeEcho, errorBands, trust);
    }
    for (int band = 0; band < byBand.length; band++) {
      float late = LATE_WEIGHT * lateLeak.leak()[band] * ringing[band];
      byBand[band] =
          (late + DISTORTION_WEIGHT * distortion.leak()[band] * whole) / bands.width(band);
    }
    bands.spread(byBand, fresh);
    float changed = CHANGE_WEIGHT * frame.misalignment;
    for (int band = 0; band < byBand.length; band++) {
      byBand[band] = LEAK_WEIGHT * leak.leak()[band] + changed;
    }
    bands.spread(byBand, byBin);
    Kernels.BEST.productAdd(byBin, echo, fresh);
    Kernels.BEST.productAdd(frame.residualPower, missedWeights, fresh);
    for (int k = 0; k < residual.length; k++) {
      residual[k] =
          Math.max(Math.min(fresh[k], MOST_OVER_ECHO * echo[k]), RESIDUAL_LINGERS * residual[k])
              + Levels.TINY;
    }
    return residual;
  }

  /** The echo's power spectrum, held over its gaps. */
  float[] echo() {
    return echo;
  }

  float[] echoBands() {
    return echoBands;
  }

  /** The echo's long average, by band. */
  float[] ringing() {
    return ringing;
  }

  /** Forgets the leaks of an earlier path. */
  void restart() {
    leak.restart();
    lateLeak.restart();
    distortion.restart();
  }

  void reset() {
    leak.reset();
    lateLeak.reset();
    Arrays.fill(ringing, 0);
    distortion.reset();
    Arrays.fill(echo, 0);
    Arrays.fill(residual, 0);
  }
}
