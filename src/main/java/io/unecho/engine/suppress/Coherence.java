package io.unecho.engine.suppress;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.engine.frame.Levels;

/**
 * For each bin, the power of a signal S that is coherent with a reference X: |⟨S X*⟩|² / ⟨|X|²⟩,
 * where ⟨ ⟩ is an exponential average.
 */
final class Coherence {
  private final float rate;
  private final float[] inPhase;
  private final float[] quadrature;
  private final float[] meanInPhase;
  private final float[] meanQuadrature;
  private final float[] meanReference;

  Coherence(int bins, float rate) {
    this.rate = rate;
    inPhase = new float[bins];
    quadrature = new float[bins];
    meanInPhase = new float[bins];
    meanQuadrature = new float[bins];
    meanReference = new float[bins];
  }

  void update(float[] signal, float[] reference, float[] referencePower) {
    Kernels.BEST.crossPower(signal, reference, inPhase, quadrature);
    Rows.average(meanInPhase, rate, inPhase);
    Rows.average(meanQuadrature, rate, quadrature);
    Rows.average(meanReference, rate, referencePower);
  }

  /** The mean power in each bin of the signal that the reference explains. */
  float[] explained() {
    Rows.multiply(meanInPhase, meanInPhase, inPhase);
    Kernels.BEST.productAdd(meanQuadrature, meanQuadrature, inPhase);
    Kernels.BEST.divide(inPhase, meanReference, Levels.TINY, inPhase);
    return inPhase;
  }

  void reset() {
    Rows.clear(meanInPhase);
    Rows.clear(meanQuadrature);
    Rows.clear(meanReference);
  }
}
