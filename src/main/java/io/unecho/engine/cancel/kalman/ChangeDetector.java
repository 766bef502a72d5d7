package io.unecho.engine.cancel.kalman;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.dsp.spectrum.ShortTimeSpectrum;
import io.unecho.engine.frame.Levels;

/**
 * Tells a changed echo path from double talk. Both raise the error E, but only a change leaves it
 * correlated with the echo estimate D. Summed over the bins and the last blocks:
 *
 * <pre>
 * slope = (|Σ Re(E D*) / N| − CHANCE σ) / Σ (|D|² / N),   N = |E|² + |D|²
 * </pre>
 *
 * where σ is the standard deviation that unrelated signals give the first sum. The misalignment is
 * the largest of the slope, its square, and what {@link CoherenceChangeDetector} finds.
 */
final class ChangeDetector {
  /** The smoothing coefficient of the evidence. */
  private static final float RATE = 0.3f;

  /** Standard deviations of agreement that are put down to chance. */
  private static final float CHANCE = 4.5f;

  /** A bin under this share of the echo's recent peak holds mostly rounding, and counts less. */
  private static final float FAINT = 1e-5f;

  /**
   * An echo that has faded to this share comes from the last taps alone, which say nothing of the
   * rest.
   */
  private static final float FADED = 0.001f;

  /** Share of that peak that is left after a block. */
  private static final float LOUDEST_LINGERS = 0.99f;

  private static final float LEAST_EVIDENCE = 1e-3f;

  private final float[] inPhase;
  private final float[] quadrature;
  private final float[] inverse;
  private final float[] echoShare;
  private final CoherenceChangeDetector lock;
  private final ShortTimeSpectrum error;
  private final ShortTimeSpectrum estimate;
  private float loudest;

  private float agreement;
  private float weight;

  private float chanceVariance;
  private float misalignment;

  ChangeDetector(int block) {
    inPhase = new float[block];
    quadrature = new float[block];
    inverse = new float[block];
    echoShare = new float[block];
    lock = new CoherenceChangeDetector(block);
    error = new ShortTimeSpectrum(block);
    estimate = new ShortTimeSpectrum(block);
  }

  void update(float[] errorBlock, float[] estimateBlock) {
    error.analyse(errorBlock);
    estimate.analyse(estimateBlock);
    Kernels.BEST.crossPower(error.spectrum(), estimate.spectrum(), inPhase, quadrature);
    float[] errorPower = error.power();
    float[] echoPower = estimate.power();
    int bins = errorPower.length;
    float level = Rows.sum(echoPower) / bins + Levels.TINY;
    loudest = Math.max(LOUDEST_LINGERS * loudest, level);
    float faint = FAINT * loudest + Levels.TINY;
    Rows.add(errorPower, echoPower, inverse);
    Rows.invert(inverse, faint, inverse);
    Rows.multiply(echoPower, inverse, echoShare);
    float kept = 1 - RATE;
    float shares = Rows.sum(echoShare) + LEAST_EVIDENCE;
    agreement = kept * agreement + Kernels.BEST.dot(inPhase, 0, inverse, 0, bins) + Levels.TINY;
    weight = kept * weight + shares;
    // A bin's variance is the product of the two shares, which add up to 1.
    chanceVariance =
        kept * kept * chanceVariance + Math.max(LEAST_EVIDENCE, shares - Rows.energy(echoShare));

    float beyondChance = Math.abs(agreement) - CHANCE * (float) Math.sqrt(chanceVariance);
    float slope = Math.max(0, beyondChance) / weight;
    float locked = lock.misalignment(inPhase, quadrature, inverse, echoShare);
    misalignment = Math.max(Math.max(slope, slope * slope), locked);
    misalignment *= Levels.ramp(level, FADED * loudest, 4 * FADED * loudest);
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

  /** By bin, the error times the estimate in quadrature. */
  float[] quadrature() {
    return quadrature;
  }

  void reset() {
    error.clear();
    estimate.clear();
    loudest = 0;
    lock.reset();
    agreement = 0;
    weight = 0;
    chanceVariance = 0;
    misalignment = 0;
  }
}
