package io.unecho.engine.cancel.subtract;

import io.unecho.dsp.kernel.Rows;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.Levels;

/**
 * Tells how far the error e stands above the residual of a path that is held still. With ρ the
 * least share that the path leaves of its echo d, that is |e|² / (ρ |d|²), on peak followers. Far
 * above it the error is a voice, which masks the residual: suppressing would only cost voice.
 */
public final class ResidualMasking {
  /** The ratios in dB from which the residual begins to be masked, and is wholly. */
  private static final float FROM_DB = 12;

  private static final float TO_DB = 22;

  /** The residual outlasts the echo that left it, and a voice masks for a little while after. */
  private static final double ECHO_RELEASE_MS = 75;

  private static final double ERROR_RELEASE_MS = 22.4;

  private final float echoKept;
  private final float errorKept;
  private float echoEnergy;
  private float errorEnergy;

  public ResidualMasking(EngineOptions options) {
    echoKept = 1 - options.smoothing(ECHO_RELEASE_MS);
    errorKept = 1 - options.smoothing(ERROR_RELEASE_MS);
  }

  /** From 0 to 1, for the next block. */
  public float of(float residualShare, float[] echo, float[] error) {
    echoEnergy = Math.max(echoKept * echoEnergy, Rows.energy(echo)) + Levels.TINY;
    errorEnergy = Math.max(errorKept * errorEnergy, Rows.energy(error)) + Levels.TINY;
    float overDb = 10 * (float) Math.log10(errorEnergy / (residualShare * echoEnergy));
    return Levels.ramp(overDb, FROM_DB, TO_DB);
  }

  public void reset() {
    echoEnergy = 0;
    errorEnergy = 0;
  }
}
