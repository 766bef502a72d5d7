package io.unecho.solver;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.dsp.spectrum.RealFft;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The far end's last segments, in a ring, and their convolution with a path by overlap-save. A path
 * is an array of rows, one segment long: the first channel's partitions, then the second's.
 */
public final class FarEnd {
  public final int hop;
  public final int channels;

  /** The most that a path can have. */
  public final int partitions;

  private final RealFft fft;

  /** By channel, then segment. */
  private final float[][][] samples;

  private final float[][][] spectra;

  /** By the number of partitions in use: their rows, and room to gather those for a kernel. */
  private final int[][] rows;

  private final float[][][] gathered;
  private final float[][] inputs;
  private final float[] frame;

  /** It keeps {@code mostSegments}, and those before them whose echo they may hold. */
  public FarEnd(int hop, int channels, int partitions, int mostSegments) {
    this.hop = hop;
    this.channels = channels;
    this.partitions = partitions;
    fft = new RealFft(hop);
    samples = new float[channels][mostSegments + partitions + 1][hop];
    spectra = new float[channels][mostSegments + partitions + 1][2 * hop];
    inputs = new float[channels * partitions][];
    rows = new int[partitions + 1][];
    Arrays.setAll(
        rows,
        used -> IntStream.range(0, inputs.length).filter(row -> row % partitions < used).toArray());
    gathered = new float[rows.length][][];
    Arrays.setAll(gathered, used -> new float[rows[used].length][]);
    frame = new float[2 * hop];
  }

  /** The rows of a path's first {@code used} partitions. */
  public int[] rows(int used) {
    return rows[used];
  }

  /** The energy of a path's partitions from {@code from} to before {@code to}. */
  public float energy(float[][] path, int from, int to) {
    float sum = 0;
    for (int row : rows[to]) {
      sum += row % partitions >= from ? Rows.energy(path[row]) : 0;
    }
    return sum;
  }

  /** A new path of zeros. */
  public float[][] newPath() {
    return new float[inputs.length][hop];
  }

  /** Room for a path's spectra. */
  public float[][] newSpectra() {
    return new float[inputs.length][2 * hop];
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
      System.arraycopy(segment(channel, segment - 1), 0, spectrum, 0, hop);
      System.arraycopy(sound, 0, spectrum, hop, hop);
      fft.forward(spectrum);
    }
  }

  public float[] segment(int channel, int segment) {
    return samples[channel][place(segment)];
  }

  private int place(int segment) {
    return Math.floorMod(segment, samples[0].length);
  }

  public void transform(float[][] path, float[][] pathSpectra) {
    transform(path, partitions, pathSpectra);
  }

  /** Transforms the first {@code used} partitions. */
  public void transform(float[][] path, int used, float[][] pathSpectra) {
    for (int row : rows[used]) {
      fft.forwardEarly(path[row], 0, pathSpectra[row]);
    }
  }

  /** One segment of the far end's echo through a transformed path. */
  public void convolve(float[][] pathSpectra, int segment, float[] echo) {
    convolve(pathSpectra, partitions, segment, echo);
  }

  /** Likewise, through its first {@code used} partitions. */
  public void convolve(float[][] pathSpectra, int used, int segment, float[] echo) {
    float[][] weights = gathered[used];
    for (int i = 0; i < weights.length; i++) {
      inputs[i] = input(rows[used][i], segment);
      weights[i] = pathSpectra[rows[used][i]];
    }
    Rows.clear(frame);
    Kernels.BEST.convolve(inputs, weights, frame);
    fft.inverse(frame);
    System.arraycopy(frame, hop, echo, 0, hop);
  }

  /** The transpose of {@link #convolve}: adds one segment's part of a cross-correlation. */
  void correlate(float[] sound, int used, int segment, float[][] sums) {
    fft.forwardLate(sound, frame);
    for (int row : rows[used]) {
      Kernels.BEST.conjugateMultiplyAdd(input(row, segment), frame, sums[row]);
    }
  }

  /** The transpose of {@link #transform}. It leaves the sums at zero. */
  void takeLags(float[][] sums, int used, float[][] lags) {
    for (int row : rows[used]) {
      fft.inverse(sums[row]);
      System.arraycopy(sums[row], 0, lags[row], 0, hop);
      Rows.clear(sums[row]);
    }
  }

  private float[] input(int row, int segment) {
    return spectra[row / partitions][place(segment - row % partitions)];
  }

  /** Returns to silence. */
  public void clear() {
    for (int channel = 0; channel < channels; channel++) {
      Rows.clear(samples[channel]);
      Rows.clear(spectra[channel]);
    }
  }
}
