package io.unecho.dsp.spectrum;

import io.unecho.dsp.SampleHistory;
import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;

/** A signal's recent past, as samples and as the spectra that partitioned overlap-save needs. */
public final class PartitionedSignal {
  private final RealFft fft;
  private final int blockSamples;
  private final SampleHistory history;
  private final float[][] spectra;

  private final float[] energies;

  /** Keeps the spectra of the last {@code partitions} blocks, and the samples they came from. */
  public PartitionedSignal(int blockSamples, int partitions) {
    this.blockSamples = blockSamples;
    fft = new RealFft(blockSamples);
    history = new SampleHistory((partitions + 1) * blockSamples);
    spectra = new float[partitions][2 * blockSamples];

    energies = new float[partitions];
  }

  /** Adds one block. */
  public void push(float[] block) {
    history.append(block, blockSamples);
    int oldest = spectra.length - 1;
    float[] spectrum = spectra[oldest];
    System.arraycopy(spectra, 0, spectra, 1, oldest);
    System.arraycopy(energies, 0, energies, 1, oldest);
    spectra[0] = spectrum;
    System.arraycopy(
        history.samples(), history.end() - spectrum.length, spectrum, 0, spectrum.length);
    fft.forward(spectrum);

    energies[0] = Kernels.BEST.dot(block, 0, block, 0, blockSamples);
  }

  /** By age in blocks, the spectrum of the two blocks that ended then. */
  public float[][] spectra() {
    return spectra;
  }

  /** The sum of squares of the block that ended {@code age} blocks ago. */
  public float energy(int age) {
    return energies[age];
  }

  public SampleHistory history() {
    return history;
  }

  public int blockSamples() {
    return blockSamples;
  }

  public int partitions() {
    return spectra.length;
  }

  /** Returns to silence. */
  public void clear() {
    history.clear();
    Rows.clear(spectra);

    Rows.clear(energies);
  }
}
