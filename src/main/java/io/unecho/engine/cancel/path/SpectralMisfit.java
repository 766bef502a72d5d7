package io.unecho.engine.cancel.path;

import io.unecho.dsp.SampleHistory;
import io.unecho.dsp.kernel.Kernels;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.Levels;
import io.unecho.solver.Stft;

/**
 * Rates an error by the mean of log2 |E|² over the bins of its last 128 ms. That is its negative
 * log-likelihood, if each bin is Gaussian with a variance of its own. A true path lowers it between
 * a voice's harmonics. A filter that follows the voice lowers the error's power, but raises this.
 */
public final class SpectralMisfit {
  /** The misfit that twice the energy counts for. */
  private static final float HANDICAP = 2;

  private final Stft stft;
  private final SampleHistory history;
  private final float[] earlier;
  private final float[] later;
  private final float[] spectrum;

  public SpectralMisfit(EngineOptions options) {
    int hop = options.segmentSamples();
    stft = new Stft(hop);
    history = new SampleHistory(2 * hop);
    earlier = new float[hop];
    later = new float[hop];
    spectrum = new float[2 * hop];
  }

  /** Takes the error's next samples. */
  public void add(float[] error) {
    history.append(error, error.length);
  }

  /** Of the last two segments that were added. */
  public float measure() {
    int hop = later.length;
    System.arraycopy(history.samples(), history.end() - 2 * hop, earlier, 0, hop);
    System.arraycopy(history.samples(), history.end() - hop, later, 0, hop);
    return of(earlier, later);
  }

  /** Of any two segments in a row. */
  public float of(float[] first, float[] second) {
    stft.analyse(first, second, spectrum);
    stft.power(spectrum, later);
    return stft.meanLog(later);
  }

  /**
   * What a frozen path must win by, if it leaves this many times an adaptive filter's energy. On a
   * device that moves, the misfit alone would prefer a path that leaves loud echo in a few bins.
   */
  public static float handicap(float energyRatio) {
    return energyRatio > 1 ? HANDICAP * (float) (Math.log(energyRatio) / Math.log(2)) : 0;
  }

  /** The energy of the segments that were last measured. */
  public float energy() {
    int at = history.end() - spectrum.length;
    float[] samples = history.samples();
    return Kernels.BEST.dot(samples, at, samples, at, spectrum.length) + Levels.TINY;
  }
}
