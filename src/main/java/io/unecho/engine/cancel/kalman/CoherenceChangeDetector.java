package io.unecho.engine.cancel.kalman;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.engine.frame.Levels;

/**
 * Sees a change of path that turns each bin's phase its own way, so that the sum over the bins
 * shows nothing. In each bin the error still stays coherent with the echo estimate over time, as a
 * talker does not. With c = E D* / (|E|² + |D|²), and ⟨ ⟩ a fading sum over the blocks:
 *
 * <pre>
 * size = (Σ |⟨c⟩|² − LOCKED Σ ⟨|c|²⟩) / Σ ⟨|D|² / (|E|² + |D|²)⟩²
 * </pre>
 */
final class CoherenceChangeDetector {
  /** The smoothing coefficient of the evidence. */
  private static final float RATE = 0.2f;

  /** Phases are locked when their sums have this many times the energy that chance gives them. */
  private static final float LOCKED = 2.3f;

  /** Lesser misalignments than this are locked too, but are what any filter leaves. */
  private static final float LARGE = 0.03f;

  /** A sure change is taken to be this many times what lies beyond chance. */
  private static final float SCALE = 4f;

  /** Keeps a few bins, such as a tone's, from deciding alone. */
  private static final float LEAST_WEIGHT = 20f;

  private final float[] normalised;
  private final float[] inPhaseSum;
  private final float[] quadratureSum;
  private final float[] shareSum;
  private float chanceEnergy;

  CoherenceChangeDetector(int bins) {
    normalised = new float[bins];
    inPhaseSum = new float[bins];
    quadratureSum = new float[bins];
    shareSum = new float[bins];
  }

  /**
   * Takes a block's products of error and estimate, the inverse of their summed powers, and the
   * estimate's share of that sum. Returns what {@link ChangeDetector#misalignment()} does.
   */
  float misalignment(float[] inPhase, float[] quadrature, float[] inverse, float[] echoShare) {
    float kept = 1 - RATE;
    chanceEnergy =
        kept * kept * chanceEnergy
            + accumulate(inPhaseSum, inPhase, inverse)
            + accumulate(quadratureSum, quadrature, inverse)
            + Levels.TINY;
    Kernels.BEST.combine(kept, shareSum, 1, echoShare, Levels.TINY, shareSum);
    float locked = Rows.energy(inPhaseSum) + Rows.energy(quadratureSum);
    float size = (locked - LOCKED * chanceEnergy) / (Rows.energy(shareSum) + LEAST_WEIGHT);
    return size > LARGE ? SCALE * size : 0;
  }

  /** Adds the normalised products to their fading sum, and returns their energy. */
  private float accumulate(float[] sum, float[] products, float[] inverse) {
    Rows.multiply(products, inverse, normalised);
    Kernels.BEST.combine(1 - RATE, sum, 1, normalised, Levels.TINY, sum);
    return Rows.energy(normalised);
  }

  void reset() {
    Rows.clear(inPhaseSum);
    Rows.clear(quadratureSum);
    Rows.clear(shareSum);
    chanceEnergy = 0;
  }
}
