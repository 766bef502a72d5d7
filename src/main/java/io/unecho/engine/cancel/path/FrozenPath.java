package io.unecho.engine.cancel.path;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.dsp.spectrum.PartitionedSignal;
import io.unecho.dsp.spectrum.RealFft;
import io.unecho.engine.frame.EngineOptions;

/**
 * A path that does not adapt. It filters the far end by partitioned overlap-save: the last half of
 * IFFT(Σ X_p W_p).
 */
public final class FrozenPath {
  /** By channel. Call {@link #changed} after writing to them. */
  public final float[][] taps;

  private final PartitionedSignal[] far;
  private final int block;
  private final RealFft fft;
  private final float[][][] spectra;
  private final float[] sum;
  private final float[] estimate;
  private final float[][] oneInput = new float[1][];
  private final float[][] oneWeight = new float[1][];
  private boolean transformed;

  public FrozenPath(EngineOptions options, PartitionedSignal[] far) {
    this.far = far;
    block = options.blockSamples();
    fft = new RealFft(block);
    taps = new float[far.length][(options.tailBlocks() + 1) * block];
    spectra = new float[far.length][options.tailBlocks()][2 * block];
    sum = new float[2 * block];
    estimate = new float[block];
  }

  public void changed() {
    transformed = false;
  }

  /** Its echo of the far end's newest block. */
  public float[] estimate() {
    return estimate(far, spectra[0].length);
  }

  /** The echo of any signal's newest block, through the path's first {@code partitions}. */
  public float[] estimate(PartitionedSignal[] input, int partitions) {
    Rows.clear(sum);
    for (int channel = 0; channel < far.length; channel++) {
      for (int p = 0; !transformed && p < spectra[channel].length; p++) {
        fft.forwardEarly(taps[channel], p * block, spectra[channel][p]);
      }
      float[][] inputs = input[channel].spectra();
      if (partitions >= spectra[channel].length) {
        Kernels.BEST.convolve(inputs, spectra[channel], sum);
        continue;
      }
      for (int p = 0; p < partitions; p++) {
        oneInput[0] = inputs[p];
        oneWeight[0] = spectra[channel][p];
        Kernels.BEST.convolve(oneInput, oneWeight, sum);
      }
    }
    transformed = true;
    fft.inverse(sum);
    System.arraycopy(sum, block, estimate, 0, block);
    return estimate;
  }
}
