package io.unecho.engine.align;

import io.unecho.dsp.SampleHistory;
import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.dsp.spectrum.RealFft;
import io.unecho.dsp.spectrum.ShortTimeSpectrum;
import io.unecho.engine.frame.EngineOptions;
import org.jspecify.annotations.Nullable;

/**
 * Finds the lag of the echo by GCC-PHAT, the cross-correlation under the phase transform (Knapp and
 * Carter, 1976), partitioned into blocks. For the lags of partition p, in block m:
 *
 * <pre>
 * r_p = IFFT(Σ_m φ(X(m − p))* φ(Y(m))),   φ(Z) = Z / sqrt(|Z|² + floor)
 * </pre>
 *
 * Two exponential averages are kept. The short one finds a clear echo within a syllable. The long
 * one finds an echo that lies under noise or double talk.
 */
final class DelayEstimator {
  /**
   * How hard to search: one block in {@code stride} is correlated, one in {@code period} judged.
   */
  enum Effort {
    URGENT(1, 1),
    HURRIED(1, 8),
    STEADY(1, 16),
    RELAXED(16, 256);

    final int stride;
    final int period;

    Effort(int stride, int period) {
      this.stride = stride;
      this.period = period;
    }
  }

  private static final double SHORT_MEMORY_MS = 92;
  private static final double LONG_MEMORY_MS = 1596;

  /** Standard deviations of chance by which a peak must stand out. */
  private static final float SHORT_THRESHOLD = 7f;

  private static final float LONG_THRESHOLD = 7f;

  private static final float HINT_THRESHOLD = 5.5f;

  /** Overlapping, tapered frames give chance this many times the variance of independent ones. */
  private static final float WINDOW_VARIANCE = 1.6f;

  /** One judgement adds at most so many standard deviations, or a click would pass for an echo. */
  private static final float LIMIT = 3.5f;

  /** A bin under this power per sample, -110 dBFS, fades out of the evidence. */
  private static final float SILENCE = 1e-11f;

  /** Bins under this share of a frame's mean power hold more leakage than signal, and fade too. */
  private static final float LEAKAGE = 2e-3f;

  private final int block;
  private final RealFft fft;
  private final ShortTimeSpectrum far;
  private final ShortTimeSpectrum mic;
  private final Correlogram recent;
  private final Correlogram lasting;

  /** A ring, by age from {@link #newest}. */
  private final float[][] farPhases;

  private final float[] farEnergies;
  private final float[] micPhases;
  private final float[] weights;
  private final float[][] pendingSpectra;
  private final float[] pendingVariance;
  private final float[] products;
  private final SampleHistory unanalysed;
  private final float[] piece;
  private int unanalysedBlocks;
  private boolean freshPeak;
  private int newest;
  private int pendingBlocks;

  DelayEstimator(EngineOptions options) {
    block = options.blockSamples();
    int longestLag = options.longestDelay() - block;
    int partitions = (longestLag + block / 2) / block + 1;
    fft = new RealFft(block);
    far = new ShortTimeSpectrum(block);
    mic = new ShortTimeSpectrum(block);
    recent =
        new Correlogram(block, partitions, options.smoothing(SHORT_MEMORY_MS), SHORT_THRESHOLD);
    lasting = new Correlogram(block, partitions, options.smoothing(LONG_MEMORY_MS), LONG_THRESHOLD);
    farPhases = new float[partitions][2 * block];
    farEnergies = new float[partitions];
    micPhases = new float[2 * block];
    weights = new float[block];
    pendingSpectra = new float[partitions][2 * block];
    pendingVariance = new float[partitions];
    products = new float[partitions * block];
    unanalysed = new SampleHistory((partitions + 1) * block);
    piece = new float[block];
  }

  /** Takes one block. Returns the correlogram that has just shown a clear peak, if one has. */
  @Nullable Correlogram update(float[] farBlock, float[] micBlock, Effort effort) {
    catchUp();
    takeFar(farBlock);
    pendingBlocks++;
    freshPeak = false;
    if (pendingBlocks % effort.stride == 0) {
      mic.analyse(micBlock);
      correlate();
    } else {
      mic.pass(micBlock);
    }
    if (pendingBlocks < effort.period) {
      return null;
    }
    for (int p = 0; p < pendingSpectra.length; p++) {
      float[] lags = pendingSpectra[p];
      fft.inverse(lags);
      float limit = LIMIT * (float) Math.sqrt(pendingVariance[p] * pendingBlocks / effort.stride);
      Kernels.BEST.clamp(1, lags, 0, -limit, limit, lags);
      int half = block / 2;
      System.arraycopy(lags, 0, products, p * block + half, half);
      // Lags before the partition's own wrap round to the end, with their sign turned.
      Rows.clear(products, p * block, p * block + half);
      Kernels.BEST.addScaled(products, p * block, -1, lags, 3 * half, half);
    }
    freshPeak = recent.add(products, pendingVariance, pendingBlocks);
    boolean lastingPeak = lasting.add(products, pendingVariance, pendingBlocks / effort.stride);
    clearPending();
    if (freshPeak && !(lastingPeak && lasting.peakLag() == recent.peakLag())) {
      return recent;
    }
    return lastingPeak ? lasting : null;
  }

  private void takeFar(float[] farBlock) {
    newest = (newest == 0 ? farPhases.length : newest) - 1;
    far.analyse(farBlock);
    farEnergies[newest] = keepPhases(far, farPhases[newest]);
  }

  /** Takes one block, but only keeps it for when the search goes on. */
  void suspend(float[] farBlock, float[] micBlock) {
    unanalysed.append(farBlock, block);
    unanalysedBlocks = Math.min(farPhases.length + 1, unanalysedBlocks + 1);
    mic.pass(micBlock);
    freshPeak = false;
  }

  private void catchUp() {
    for (; unanalysedBlocks > 0; unanalysedBlocks--) {
      int at = unanalysed.end() - unanalysedBlocks * block;
      System.arraycopy(unanalysed.samples(), at, piece, 0, block);
      takeFar(piece);
    }
  }

  /** Scales each bin to a magnitude of about 1, and returns their mean power. */
  private float keepPhases(ShortTimeSpectrum signal, float[] phases) {
    float[] spectrum = signal.spectrum();
    float[] power = signal.power();
    float floor = SILENCE * block + LEAKAGE * Rows.energy(spectrum) / block;
    Rows.invert(power, floor, weights);
    Kernels.BEST.sqrt(weights, weights);
    Kernels.BEST.weigh(spectrum, weights, phases);
    return Rows.energy(phases) / block;
  }

  private void correlate() {
    float variance = keepPhases(mic, micPhases) / (2 * block);
    for (int p = 0; p < pendingSpectra.length; p++) {
      int slot = (newest + p) % farPhases.length;
      Kernels.BEST.conjugateMultiplyAdd(farPhases[slot], micPhases, pendingSpectra[p]);
      pendingVariance[p] += WINDOW_VARIANCE * variance * farEnergies[slot];
    }
  }

  /** Whether the last blocks look related to the far end, though no delay is clear yet. */
  boolean hints(int longestLag) {
    return recent.hints(HINT_THRESHOLD, longestLag);
  }

  /** The share of the bins that the far end's newest block fills. */
  float farBreadth() {
    return farEnergies[newest];
  }

  /** Whether the short memory showed a clear peak in the last block. */
  boolean freshPeak() {
    return freshPeak;
  }

  /** The correlogram with the long memory. */
  Correlogram lasting() {
    return lasting;
  }

  /** The quiet before an onset would only dilute its evidence. */
  void forgetRecent() {
    recent.clear();
    clearPending();
  }

  private void clearPending() {
    Rows.clear(pendingSpectra);
    Rows.clear(pendingVariance);
    pendingBlocks = 0;
  }

  void reset() {
    unanalysedBlocks = 0;
    far.clear();
    mic.clear();
    Rows.clear(farPhases);
    Rows.clear(farEnergies);
    recent.clear();
    lasting.clear();
    clearPending();
  }
}
