package io.unecho.dsp;

import java.util.Arrays;

/** A signal's recent past, as samples and as the spectra that partitioned overlap-save needs. */
public final class PartitionedSignal {
  private final RealFft fft;
  private final int blockSamples;
  private final SampleHistory history;
  private final float[][] spectra;

  private final float[] energies;
  private int newest;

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
    newest = (newest == 0 ? spectra.length : newest) - 1;
    float[] spectrum = spectra[newest];
    System.arraycopy(
        history.samples(), history.end() - spectrum.length, spectrum, 0, spectrum.length);
    fft.forward(spectrum);

    energies[newest] = Kernels.BEST.dot(block, 0, block, 0, blockSamples);
  }

  /** The spectrum of the two blocks that ended {@code age} blocks ago. */
  public float[] spectrum(int age) {
    return spectra[slot(age)];
  }

  /** The sum of squares of the block that ended {@code age} blocks ago. */
  public float energy(int age) {
    return energies[slot(age)];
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

    Arrays.fill(energies, 0);
  }

  private int slot(int age) {
    int slot = newest + age;
    return slot < spectra.length ? slot : slot - spectra.length;
  }
}
