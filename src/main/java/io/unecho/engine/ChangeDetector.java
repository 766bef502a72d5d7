package io.unecho.engine;

import io.unecho.dsp.Kernels;
import io.unecho.dsp.Rows;
import io.unecho.dsp.ShortTimeSpectrum;
import java.util.Arrays;

/**
 * Tells a changed echo path from a near talker. Both raise the error, but only a change leaves an
 * error that keeps in phase, or in opposite phase, with the echo estimate over many bins.
 */
final class ChangeDetector {
  /** Share of the evidence that each block renews. */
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

  private static final float LOUDEST_LINGERS = 0.99f;

  /** Share of each bin's own evidence that a block renews. */
  private static final float LOCK_RATE = 0.2f;

  /** Phases are locked when their sums have this many times the energy that chance gives them. */
  private static final float LOCKED = 2.3f;

  /** Lesser misalignments than this are locked too, but are what any filter leaves. */
  private static final float LARGE = 0.03f;

  /** A sure change is taken to be this many times what lies beyond chance. */
  private static final float LOCK_SCALE = 4f;

  /** Keeps a few bins, such as a tone's, from deciding alone. */
  private static final float LOCK_FLOOR = 20f;

  private static final float LEAST_EVIDENCE = 1e-3f;

  private final float[] inPhase;
  private final float[] quadrature;
  private final float[] inverse;
  private final float[] echoShare;
  private final float[] normalised;
  private final float[] meanInPhase;
  private final float[] meanQuadrature;
  private final float[] meanShare;
  private final ShortTimeSpectrum error;
  private final ShortTimeSpectrum estimate;
  private float loudest;

  private float agreement;
  private float weight;
  private float lockVariance;
  private float chanceVariance;
  private float misalignment;

  ChangeDetector(int block) {
    inPhase = new float[block];
    quadrature = new float[block];
    inverse = new float[block];
    echoShare = new float[block];
    normalised = new float[block];
    meanInPhase = new float[block];
    meanQuadrature = new float[block];
    meanShare = new float[block];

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
    for (int k = 0; k < bins; k++) {
      inverse[k] = 1 / (errorPower[k] + echoPower[k] + faint);
    }
    for (int k = 0; k < bins; k++) {
      echoShare[k] = echoPower[k] * inverse[k];
    }
    float kept = 1 - RATE;
    float shares = Rows.sum(echoShare) + LEAST_EVIDENCE;
    agreement = kept * agreement + Kernels.BEST.dot(inPhase, 0, inverse, 0, bins) + Levels.TINY;
    weight = kept * weight + shares;
    // A bin's variance is the product of the two shares, which add up to 1.
    chanceVariance =
        kept * kept * chanceVariance + Math.max(LEAST_EVIDENCE, shares - Rows.energy(echoShare));

    float beyondChance = Math.abs(agreement) - CHANCE * (float) Math.sqrt(chanceVariance);
    float slope = Math.max(0, beyondChance) / weight;
    misalignment = Math.max(Math.max(slope, slope * slope), lockedMisalignment());
    misalignment *= Levels.ramp(level, FADED * loudest, 4 * FADED * loudest);
  }

  /** A large change can turn each bin its own way. Then each still keeps its phase over time. */
  private float lockedMisalignment() {
    float kept = 1 - LOCK_RATE;
    lockVariance =
        kept * kept * lockVariance
            + accumulate(meanInPhase, inPhase)
            + accumulate(meanQuadrature, quadrature)
            + Levels.TINY;
    Kernels.BEST.blend(meanShare, kept, 1, echoShare, Levels.TINY);
    float locked = Rows.energy(meanInPhase) + Rows.energy(meanQuadrature);
    float size = (locked - LOCKED * lockVariance) / (Rows.energy(meanShare) + LOCK_FLOOR);
    return size > LARGE ? LOCK_SCALE * size : 0;
  }

  /** Adds a block's normalised products to their fading sum, and returns their energy. */
  private float accumulate(float[] sum, float[] products) {
    Arrays.fill(normalised, 0);
    Kernels.BEST.productAdd(products, inverse, normalised);
    Kernels.BEST.blend(sum, 1 - LOCK_RATE, 1, normalised, Levels.TINY);
    return Rows.energy(normalised);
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
    Arrays.fill(meanInPhase, 0);
    Arrays.fill(meanQuadrature, 0);
    Arrays.fill(meanShare, 0);
    lockVariance = 0;
    agreement = 0;
    weight = 0;
    chanceVariance = 0;
    misalignment = 0;
  }
}
