package io.unecho.solver;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.dsp.spectrum.RealFft;

/**
 * A stretch of the far end, in segments, and its convolution with a path by overlap-save. A path is
 * an array of rows, one segment long: the first channel's partitions, then the second's.
 */
public final class FarEnd {
  final int hop;
  final int channels;
  public final int partitions;
  private final RealFft fft;

  /** By channel, then newest first. Those of the last {@code partitions} lie before segment 0. */
  private final float[][][] samples;

  private final float[][][] spectra;
  private final float[][] view;
  private final float[] frame;

  public FarEnd(int hop, int channels, int partitions, int mostSegments) {
    this.hop = hop;
    this.channels = channels;
    this.partitions = partitions;
    fft = new RealFft(hop);
    samples = new float[channels][mostSegments + partitions + 1][hop];
    spectra = new float[channels][mostSegments + partitions][2 * hop];
    view = new float[channels * partitions][];
    frame = new float[2 * hop];
  }

  /** A new path of zeros. */
  public float[][] newPath() {
    return new float[view.length][hop];
  }

  /** Room for a path's spectra. */
  public float[][] newSpectra() {
    return new float[view.length][2 * hop];
  }

  /** The earliest segment that must be given. */
  public int firstSegment() {
    return -partitions - 1;
  }

  /** Takes a segment. They must come in order. */
  public void put(int channel, int segment, float[] sound) {
    int at = place(segment);
    System.arraycopy(sound, 0, samples[channel][at], 0, hop);
    if (segment > firstSegment()) {
      float[] spectrum = spectra[channel][at];
      System.arraycopy(samples[channel][at + 1], 0, spectrum, 0, hop);
      System.arraycopy(sound, 0, spectrum, hop, hop);
      fft.forward(spectrum);
    }
  }

  public float[] segment(int channel, int segment) {
    return samples[channel][place(segment)];
  }

  private int place(int segment) {
    return spectra[0].length - partitions - 1 - segment;
  }

  public void transform(float[][] path, float[][] pathSpectra) {
    for (int row = 0; row < path.length; row++) {
      fft.forwardEarly(path[row], 0, pathSpectra[row]);
    }
  }

  /** One segment of the far end's echo through a transformed path. */
  public void convolve(float[][] pathSpectra, int segment, float[] echo) {
    Rows.clear(frame);
    Kernels.BEST.convolve(before(segment), pathSpectra, frame);
    fft.inverse(frame);
    System.arraycopy(frame, hop, echo, 0, hop);
  }

  /** The transpose of {@link #convolve}: adds one segment's part of a cross-correlation. */
  void correlate(float[] sound, int segment, float[][] sums) {
    fft.forwardLate(sound, frame);
    float[][] inputs = before(segment);
    for (int row = 0; row < sums.length; row++) {
      Kernels.BEST.conjugateMultiplyAdd(inputs[row], frame, sums[row]);
    }
  }

  /** The transpose of {@link #transform}. It leaves the sums at zero. */
  void takeLags(float[][] sums, float[][] lags) {
    for (int row = 0; row < sums.length; row++) {
      fft.inverse(sums[row]);
      System.arraycopy(sums[row], 0, lags[row], 0, hop);
      Rows.clear(sums[row]);
    }
  }

  private float[][] before(int segment) {
    for (int channel = 0; channel < channels; channel++) {
      System.arraycopy(spectra[channel], place(segment), view, channel * partitions, partitions);
    }
    return view;
  }
}
