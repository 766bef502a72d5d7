package io.unecho.engine.cancel.track;

import io.unecho.dsp.kernel.Rows;
import io.unecho.engine.cancel.kalman.KalmanFilter;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.Levels;

/**
 * Sets the adaptive filter's step to the share of its error that is echo. That is near 1 while it
 * learns, and near 0 under a near talker or in noise, with no detector to switch between them.
 */
final class StepControl {
  /** Which filter has shown so much the better path that the other should take it. */
  enum Leader {
    NEITHER,
    FILTER,
    SHADOW,
    /** The filter has diverged, and must take the shadow's path. */
    SHADOW_BY_DEFAULT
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
  private static final float SHADOW_LEAD = 0.8f;

  private static final float FILTER_LEAD = 0.3f;
  private static final float UNDER_MIC = 0.4f;

  /** A filter whose error is this many times the microphone's energy has diverged. */
  private static final float DIVERGED = 2f;

  private final float errorRate;
  private final float comparisonRate;
  private float recentError;
  private float micEnergy;
  private float filterEnergy;
  private float shadowEnergy;

  StepControl(EngineOptions options) {
    errorRate = options.shareOf(ERROR_MS);
    comparisonRate = options.shareOf(COMPARISON_MS);
  }

  float step(KalmanFilter shadow) {
    float now = Rows.energy(shadow.error()) + Levels.TINY;
    recentError += errorRate * (now - recentError);
    float byEnergy = ENERGY_STEP * shadow.residualEnergy() / Math.max(now, recentError);
    float share = Math.min(byEnergy, shadow.meanEchoShare());
    // What the filter leaves beyond its shadow is echo for certain.
    float behind = Math.max(0, filterEnergy - shadowEnergy / SHADOW_LEAD);
    share = Math.max(share, behind / (behind + Math.max(now, recentError)));
    float step = LARGEST_STEP * (float) Math.pow(Math.min(1, share), CAUTION);
    return step < SMALLEST_STEP ? 0 : step;
  }

  Leader compare(float[] mic, float[] filterError, float[] shadowError) {
    micEnergy += comparisonRate * (Rows.energy(mic) + Levels.TINY - micEnergy);
    filterEnergy += comparisonRate * (Rows.energy(filterError) + Levels.TINY - filterEnergy);
    shadowEnergy += comparisonRate * (Rows.energy(shadowError) + Levels.TINY - shadowEnergy);
    boolean outdone =
        shadowEnergy < SHADOW_LEAD * filterEnergy && shadowEnergy < UNDER_MIC * micEnergy;
    if (!(filterEnergy < DIVERGED * Math.max(micEnergy, shadowEnergy))) {
      return Leader.SHADOW_BY_DEFAULT;
    }
    if (outdone) {
      return Leader.SHADOW;
    }
    if (filterEnergy < FILTER_LEAD * shadowEnergy && filterEnergy < UNDER_MIC * micEnergy) {
      return Leader.FILTER;
    }
    return Leader.NEITHER;
  }

  /** Whether the filter has lately left clearly more than its shadow. */
  boolean trails() {
    return shadowEnergy < SHADOW_LEAD * filterEnergy;
  }

  /** One filter has taken the other's path. */
  void level() {
    if (filterEnergy < shadowEnergy) {
      shadowEnergy = filterEnergy;
    } else {
      filterEnergy = shadowEnergy;
    }
  }

  void reset() {
    recentError = 0;
    micEnergy = 0;
    filterEnergy = 0;
    shadowEnergy = 0;
  }
}
