package io.unecho.engine;

import io.unecho.dsp.Kernels;
import io.unecho.dsp.PartitionedSignal;
import io.unecho.dsp.RealFft;
import io.unecho.dsp.Rows;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds the lag of the echo by cross-correlating the whitened far end and microphone. A short memory
 * finds a clear echo within a syllable; a long one finds an echo that lies under noise or talk.
 */
final class DelayEstimator {
  private static final float SHORT_MEMORY_BLOCKS = 12f;
  private static final float LONG_MEMORY_BLOCKS = 200f;

  /** Standard deviations of chance by which a peak must stand out. */
  private static final float SHORT_THRESHOLD = 8f;

  private static final float LONG_THRESHOLD = 7.5f;

  /** When nothing is urgent, one block in so many is correlated, and one in so many judged. */
  private static final int RELAXED_STRIDE = 4;

  private static final int RELAXED_PERIOD = 32;

  private final int block;
  private final RealFft fft;
  private final Whitener farWhitener;
  private final Whitener micWhitener;
  private final PartitionedSignal far;
  private final Correlogram recent;
  private final Correlogram lasting;
  private final float[] whitened;
  private final float[] micSpectrum;
  private final float[][] pendingSpectra;
  private final float[] pendingVariance;
  private final float[] products;
  private int pendingBlocks;

  DelayEstimator(int block, int longestLag) {
    this.block = block;
    int partitions = longestLag / block + 1;
    fft = new RealFft(block);
    farWhitener = new Whitener(block);
    micWhitener = new Whitener(block);
    far = new PartitionedSignal(block, partitions + 1);
    recent = new Correlogram(block, partitions, SHORT_MEMORY_BLOCKS);
    lasting = new Correlogram(block, partitions, LONG_MEMORY_BLOCKS);
    whitened = new float[block];
    micSpectrum = new float[2 * block];
    pendingSpectra = new float[partitions][2 * block];
    pendingVariance = new float[partitions];
    products = new float[partitions * block];
  }

  /** Takes one block. Returns the correlogram that has just shown a clear peak, if one has. */
  @Nullable Correlogram update(float[] farBlock, float[] micBlock, boolean urgent) {
    farWhitener.whiten(farBlock, whitened);
    far.push(whitened);
    micWhitener.whiten(micBlock, whitened);
    pendingBlocks++;
    if (urgent || pendingBlocks % RELAXED_STRIDE == 0) {
      correlate();
    }
    if (!urgent && pendingBlocks < RELAXED_PERIOD) {
      return null;
    }
    for (int p = 0; p < pendingSpectra.length; p++) {
      fft.inverse(pendingSpectra[p]);
      System.arraycopy(pendingSpectra[p], 0, products, p * block, block);
    }
    recent.add(products, pendingVariance, pendingBlocks);
    lasting.add(products, pendingVariance, urgent ? pendingBlocks : pendingBlocks / RELAXED_STRIDE);
    clearPending();
    if (recent.peakScore() > SHORT_THRESHOLD) {
      return recent;
    }
    return lasting.peakScore() > LONG_THRESHOLD ? lasting : null;
  }

  private void correlate() {
    float micPower = Rows.energy(whitened) / block;
    fft.forwardLate(whitened, micSpectrum);
    for (int p = 0; p < pendingSpectra.length; p++) {
      Kernels.BEST.conjugateMultiplyAdd(far.spectrum(p), micSpectrum, pendingSpectra[p]);
      pendingVariance[p] += micPower * Math.max(far.energy(p), far.energy(p + 1));
    }
  }

  /** The correlogram with the long memory. */
  Correlogram lasting() {
    return lasting;
  }

  private void clearPending() {
    Rows.clear(pendingSpectra);
    Arrays.fill(pendingVariance, 0);
    pendingBlocks = 0;
  }

  void reset() {
    farWhitener.reset();
    micWhitener.reset();
    far.clear();
    recent.clear();
    lasting.clear();
    clearPending();
  }
}
