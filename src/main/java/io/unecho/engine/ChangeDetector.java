package io.unecho.engine;

/**
 * Tells a changed echo path from a near talker. Both raise the error, but only a change leaves an
 * error that keeps in phase, or in opposite phase, with the echo estimate over many bins.
 */
final class ChangeDetector {
  /** Share of the evidence that each block renews. */
  private static final float RATE = 0.15f;

  /** Standard deviations of chance at which a change is suspected, and at which it is certain. */
  private static final float SUSPECTED = 5f;

  private static final float CERTAIN = 10f;

  private final float[] agreement;
  private final float[] weight;
  private float meanAgreement;
  private float chanceVariance;
  private float certainty;

  ChangeDetector(int bins) {
    agreement = new float[bins];
    weight = new float[bins];
  }

  void update(float[] error, float[] estimate) {
    int bins = agreement.length;
    float sum = 0;
    float variance = 0;
    for (int k = 0; k < bins; k++) {
      float errorPower = error[k] * error[k] + error[bins + k] * error[bins + k];
      float echoPower = estimate[k] * estimate[k] + estimate[bins + k] * estimate[bins + k];
      float inverse = 1 / (errorPower + echoPower + Levels.TINY);
      float inPhase = (error[k] * estimate[k] + error[bins + k] * estimate[bins + k]) * inverse;
      sum += inPhase;
      variance += errorPower * inverse * echoPower * inverse;
    }
    meanAgreement = (1 - RATE) * meanAgreement + sum + Levels.TINY;
    chanceVariance = (1 - RATE) * (1 - RATE) * chanceVariance + variance + 1e-3f;
    float score = (float) (Math.abs(meanAgreement) / Math.sqrt(chanceVariance));
    certainty = Levels.ramp(score, SUSPECTED, CERTAIN);
  }

  /** From 0 to 1. */
  float certainty() {
    return certainty;
  }

  void reset() {
    meanAgreement = 0;
    chanceVariance = 0;
    certainty = 0;
  }
}
