package io.unecho.engine.suppress;

import io.unecho.dsp.Kernels;
import io.unecho.dsp.Rows;
import io.unecho.engine.frame.Levels;
import java.util.Arrays;

/** Follows how much of one signal is, bin by bin, a steady multiple of another. */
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
    for (int k = 0; k < inPhase.length; k++) {
      inPhase[k] = meanInPhase[k] * meanInPhase[k] + meanQuadrature[k] * meanQuadrature[k];
    }
    for (int k = 0; k < inPhase.length; k++) {
      inPhase[k] /= meanReference[k] + Levels.TINY;
    }
    return inPhase;
  }

  void reset() {
    Arrays.fill(meanInPhase, 0);
    Arrays.fill(meanQuadrature, 0);
    Arrays.fill(meanReference, 0);
  }
}
