package io.unecho.engine.cancel;

import io.unecho.dsp.Kernels;
import io.unecho.dsp.RealFft;
import io.unecho.dsp.Rows;
import io.unecho.engine.frame.Guidance;
import io.unecho.engine.frame.Levels;

/**
 * Measures how much later the echo is than its estimate. An estimate that is late by a fraction of
 * a sample leaves an error in quadrature with it, which grows with frequency.
 */
final class LatenessMeter {
  private final float[] frequencies;
  private final float[] weights;

  LatenessMeter(int bins) {
    RealFft fft = new RealFft(bins);
    frequencies = new float[bins];
    weights = new float[bins];
    for (int slot = 0; slot < bins; slot++) {
      frequencies[slot] = fft.frequencyAt(slot);
    }
  }

  void measure(ChangeDetector spectra, float[] meanErrorPower, Guidance guidance) {
    int bins = weights.length;
    float[] errorPower = spectra.error().power();
    float[] echoPower = spectra.estimate().power();
    Rows.add(errorPower, meanErrorPower, weights);
    Kernels.BEST.divide(frequencies, weights, Levels.TINY, weights);
    float quadrature = -Kernels.BEST.dot(weights, 0, spectra.quadrature(), 0, bins);
    Rows.multiply(weights, frequencies, weights);
    guidance.latenessWeight = Kernels.BEST.dot(weights, 0, echoPower, 0, bins) + Levels.TINY;
    guidance.lateness = quadrature / guidance.latenessWeight;
  }
}
