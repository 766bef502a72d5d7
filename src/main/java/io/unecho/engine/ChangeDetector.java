package io.unecho.engine;

import io.unecho.dsp.ShortTimeSpectrum;

/**
 * Tells a changed echo path from a near talker. Both raise the error, but only a change leaves an
 * error that keeps in phase, or in opposite phase, with the echo estimate over many bins.
 */
final class ChangeDetector {
  /** Share of the evidence that each block renews. */
  private static final float RATE = 0.3f;

  /** Standard deviations of agreement that are put down to chance. */
  private static final float CHANCE = 4.8f;

  private final ShortTimeSpectrum error;
  private final ShortTimeSpectrum estimate;
  private float agreement;
  private float weight;
  private float chanceVariance;
  private float misalignment;

  ChangeDetector(int block) {
    error = new ShortTimeSpectrum(block);
    estimate = new ShortTimeSpectrum(block);
  }

  void update(float[] errorBlock, float[] estimateBlock) {
    error.analyse(errorBlock);
    estimate.analyse(estimateBlock);
    float[] e = error.spectrum();
    float[] y = estimate.spectrum();
    float[] errorPower = error.power();
    float[] echoPower = estimate.power();
    int bins = errorPower.length;
    float kept = 1 - RATE;
    agreement = kept * agreement + Levels.TINY;
    weight = kept * weight + 1e-3f;
    chanceVariance = kept * kept * chanceVariance + 1e-3f;
    for (int k = 0; k < bins; k++) {
      float inverse = 1 / (errorPower[k] + echoPower[k] + Levels.TINY);
      float echoShare = echoPower[k] * inverse;
      agreement += (e[k] * y[k] + e[bins + k] * y[bins + k]) * inverse;
      weight += echoShare;
      chanceVariance += errorPower[k] * inverse * echoShare;
    }
    float beyondChance = Math.abs(agreement) - CHANCE * (float) Math.sqrt(chanceVariance);
    float slope = Math.max(0, beyondChance) / weight;
    misalignment = Math.max(slope, slope * slope);
  }

  /** The power by which the path has surely changed, over the power of the learned one. */
  float misalignment() {
    return misalignment;
  }

  ShortTimeSpectrum error() {
    return error;
  }

  ShortTimeSpectrum estimate() {
    return estimate;
  }

  void reset() {
    error.clear();
    estimate.clear();
    agreement = 0;
    weight = 0;
    chanceVariance = 0;
    misalignment = 0;
  }
}
