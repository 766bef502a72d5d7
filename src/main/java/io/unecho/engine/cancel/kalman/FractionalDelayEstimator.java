package io.unecho.engine.cancel.kalman;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.dsp.spectrum.RealFft;
import io.unecho.engine.frame.AlignerFeedback;
import io.unecho.engine.frame.Levels;

/**
 * Measures by how many samples τ the echo is later than its estimate D. For a small τ the error is
 * E ≈ −jωτ D, so weighted least squares over the bins gives
 *
 * <pre>
 * τ = −Σ ω Im(E D*) / V / Σ ω² |D|² / V
 * </pre>
 *
 * where V is the error's power. The denominator is the inverse of the estimate's variance.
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

  void measure(ChangeDetector spectra, float[] meanErrorPower, AlignerFeedback feedback) {
    int bins = weights.length;
    float[] errorPower = spectra.error().power();
    float[] echoPower = spectra.estimate().power();
    Rows.add(errorPower, meanErrorPower, weights);
    Kernels.BEST.divide(frequencies, weights, Levels.TINY, weights);
    float quadrature = -Kernels.BEST.dot(weights, 0, spectra.quadrature(), 0, bins);
    Rows.multiply(weights, frequencies, weights);
    feedback.delayErrorWeight = Kernels.BEST.dot(weights, 0, echoPower, 0, bins) + Levels.TINY;
    feedback.delayError = quadrature / feedback.delayErrorWeight;
  }
}
