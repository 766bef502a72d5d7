package io.unecho.measure;

import org.jtransforms.fft.DoubleFFT_1D;

/** Power spectra of one size, away from the audio path. */
public final class Spectra {
  private final int size;
  private final DoubleFFT_1D fft;

  public Spectra(int size) {
    this.size = size;
    fft = new DoubleFFT_1D(size);
  }

  public int bins() {
    return size / 2;
  }

  /** Under a Hann window about one sample. The bins add up to the mean power there. */
  public double[] powerAround(float[] samples, int centre) {
    double[] frame = new double[size];
    for (int i = 0; i < size; i++) {
      int at = centre - size / 2 + i;
      double hann = 1 - Math.cos(2 * Math.PI * i / size);
      frame[i] =
          at >= 0 && at < samples.length ? samples[at] * hann * Math.sqrt(4 / 3.0) / size : 0;
    }
    return power(frame);
  }

  /** The squared magnitudes of the transform of {@code frame}, which is overwritten. */
  public double[] power(double[] frame) {
    fft.realForward(frame);
    frame[1] = 0;
    double[] power = new double[bins()];
    for (int bin = 0; bin < power.length; bin++) {
      power[bin] = frame[2 * bin] * frame[2 * bin] + frame[2 * bin + 1] * frame[2 * bin + 1];
    }
    return power;
  }
}
