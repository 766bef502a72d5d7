package io.unecho.engine.cancel.kalman;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.dsp.spectrum.RealFft;
import io.unecho.engine.frame.AlignerFeedback;
import io.unecho.engine.frame.Levels;

/**
 * Measures how much later the echo is than its estimate. An estimate that is late by a fraction of
 * a sample leaves an error in quadrature with it, which grows with frequency.
 */
public final class FractionalDelayEstimator {
  private final float[] frequencies;
  private final float[] weights;

  public FractionalDelayEstimator(int bins) {
    RealFft fft = new RealFft(bins);
    frequencies = new float[bins];
    weights = new float[bins];
    for (int slot = 0; slot < bins; slot++) {
      frequencies[slot] = fft.frequencyAt(slot);
    }
  }

  void measure(ChangeDetector spectra, float[] meanErrorPower, AlignerFeedback guidance) {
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
