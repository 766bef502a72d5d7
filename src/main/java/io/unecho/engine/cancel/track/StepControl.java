package io.unecho.engine.cancel.track;

import io.unecho.dsp.kernel.Rows;
import io.unecho.engine.cancel.kalman.KalmanFilter;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.Levels;

/**
 * Sets the tracking filter's step size, and compares its error with the Kalman filter's.
 *
 * <p>The optimal normalised step is the share of the error that is residual echo (Mader, Puder and
 * Schmidt, 2000). Here μ = LARGEST_STEP (R / |E|²)^CAUTION, with R from the Kalman filter. That is
 * large while the filter converges, and near 0 in double talk or noise.
 */
final class StepControl {
  /** Which filter has shown so much the better path that the other should take it. */
  enum Leader {
    NEITHER,
    FILTER,
    KALMAN,
    /** The filter has diverged, and must take the Kalman filter's path. */
    KALMAN_AFTER_DIVERGENCE
  }

  private static final float LARGEST_STEP = 0.75f;

  /**
   * The power that the share is raised to. One step serves all bins, so it must be the more wary.
   */
  private static final float CAUTION = 1.3f;

  /** Smaller steps teach too little to be worth their work. */
  private static final float SMALLEST_STEP = 0.01f;

  /** The step over the echo's share of the error's energy. */
  private static final float ENERGY_STEP = 1.1f;

  /** The memories of the error's average, and of the comparison between the filters. */
  private static final double ERROR_MS = 22.4;

  private static final double COMPARISON_MS = 40.3;

  /** Copying on weaker evidence than these ratios of error energy would copy in double talk. */
  private static final float KALMAN_BETTER = 0.8f;

  private static final float FILTER_BETTER = 0.3f;
  private static final float UNDER_MIC = 0.4f;

  /** A filter whose error is this many times the microphone's energy has diverged. */
  private static final float DIVERGED = 2f;

  private final float errorRate;
  private final float comparisonRate;
  private float recentError;
  private float micEnergy;
  private float filterEnergy;
  private float kalmanEnergy;

  StepControl(EngineOptions options) {
    errorRate = options.smoothing(ERROR_MS);
    comparisonRate = options.smoothing(COMPARISON_MS);
  }

  float step(KalmanFilter kalman) {
    float now = Rows.energy(kalman.error()) + Levels.TINY;
    recentError += errorRate * (now - recentError);
    float byEnergy = ENERGY_STEP * kalman.residualEnergy() / Math.max(now, recentError);
    float share = Math.min(byEnergy, kalman.meanEchoShare());
    // What the filter leaves beyond the Kalman filter is echo for certain.
    float behind = Math.max(0, filterEnergy - kalmanEnergy / KALMAN_BETTER);
    share = Math.max(share, behind / (behind + Math.max(now, recentError)));
    float step = LARGEST_STEP * (float) Math.pow(Math.min(1, share), CAUTION);
    return step < SMALLEST_STEP ? 0 : step;
  }

  Leader compare(float[] mic, float[] filterError, float[] kalmanError) {
    micEnergy += comparisonRate * (Rows.energy(mic) + Levels.TINY - micEnergy);
    filterEnergy += comparisonRate * (Rows.energy(filterError) + Levels.TINY - filterEnergy);
    kalmanEnergy += comparisonRate * (Rows.energy(kalmanError) + Levels.TINY - kalmanEnergy);
    boolean outdone =
        kalmanEnergy < KALMAN_BETTER * filterEnergy && kalmanEnergy < UNDER_MIC * micEnergy;
    if (!(filterEnergy < DIVERGED * Math.max(micEnergy, kalmanEnergy))) {
      return Leader.KALMAN_AFTER_DIVERGENCE;
    }
    if (outdone) {
      return Leader.KALMAN;
    }
    if (filterEnergy < FILTER_BETTER * kalmanEnergy && filterEnergy < UNDER_MIC * micEnergy) {
      return Leader.FILTER;
    }
    return Leader.NEITHER;
  }

  /** Whether the filter has lately left clearly more than the Kalman filter. */
  boolean trails() {
    return kalmanEnergy < KALMAN_BETTER * filterEnergy;
  }

  /** One filter has taken the other's path. */
  void level() {
    if (filterEnergy < kalmanEnergy) {
      kalmanEnergy = filterEnergy;
    } else {
      filterEnergy = kalmanEnergy;
    }
  }

  void reset() {
    recentError = 0;
    micEnergy = 0;
    filterEnergy = 0;
    kalmanEnergy = 0;
  }
}
