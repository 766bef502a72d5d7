package io.unecho.offline.solve;

import io.unecho.solver.Stft;

/**
 * How unlikely an error is, frame by frame: the mean over the bins of log2 |E|². That is what the
 * solver lessens. Unlike the error's power, it gains little where a filter follows a voice's
 * harmonics, and shows echo that is left between them.
 */
final class Misfit {
  private final Stft stft;
  private final float[] last;
  private final float[] spectrum;
  private final float[] power;

  Misfit(int hop) {
    stft = new Stft(hop);
    last = new float[hop];
    spectrum = new float[2 * hop];
    power = new float[hop];
  }

  /** Of the frame that ends with this segment. */
  float next(float[] error) {
    stft.analyse(last, error, spectrum);
    System.arraycopy(error, 0, last, 0, last.length);
    stft.power(spectrum, power);
    stft.smooth(power);
    return stft.meanLog(power);
  }
}
