package io.unecho.engine.align;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.engine.frame.Levels;

/**
 * An exponential average of cross-correlations, r ← λ r + r_new, with the variance that unrelated
 * signals would give it, v ← λ² v + v_new. A peak's score is |r| / sqrt(v), in standard deviations.
 */
final class Correlogram {
  private static final float LEAST_VARIANCE = 1e-5f;

  /**
   * Peaks are alike at this share of each other's height, and of different paths this far apart.
   */
  private static final float ALIKE = 0.7f;

  private static final int APART_PARTITIONS = 8;

  private final int block;
  private final float threshold;
  private final float[] energies;
  private final float keptPerBlock;

  /** By lag, from half a block before zero. */
  private final float[] sums;

  private final float[] chanceVariance;
  private int peak;
  private float peakScore;

  /** {@code rate} is the smoothing coefficient for one block. */
  Correlogram(int block, int partitions, float rate, float threshold) {
    this.threshold = threshold;
    energies = new float[partitions];
    this.block = block;
    keptPerBlock = 1 - rate;
    sums = new float[partitions * block];
    chanceVariance = new float[partitions];
  }

  /**
   * Fades the past by {@code blocks} blocks, and adds new products with their variance. Returns
   * whether a peak stands out.
   */
  boolean add(float[] products, float[] variance, int blocks) {
    float kept = (float) Math.pow(keptPerBlock, blocks);
    Kernels.BEST.combine(kept, sums, 1, products, 0, sums);
    for (int p = 0; p < energies.length; p++) {
      chanceVariance[p] = kept * kept * chanceVariance[p] + variance[p] + LEAST_VARIANCE;
      int start = p * block;
      energies[p] = Kernels.BEST.dot(sums, start, sums, start, block);
      if (energies[p] < Levels.TINY) {
        Rows.clear(sums, start, start + block);
      }
    }
    float best = threshold * threshold;
    int winner = -1;
    for (int p = 0; p < energies.length; p++) {
      float spread = spread(p);
      float score = energies[p] > best * spread ? peakPower(p) / spread : 0;
      if (score > best) {
        best = score;
        winner = p;
      }
    }
    if (winner >= 0) {
      peak = Rows.strongest(sums, winner * block, (winner + 1) * block);
      preferEarliest();
    }
    peakScore = (float) Math.sqrt(best);
    return winner >= 0;
  }

  /** A far end that repeats itself has a like peak in each period, and the first is the echo. */
  private void preferEarliest() {
    float least = ALIKE * Math.abs(sums[peak]);
    for (int p = 0; p < peak / block - APART_PARTITIONS; p++) {
      if (energies[p] > least * least) {
        int lag = Rows.strongest(sums, p * block, (p + 1) * block);
        if (Math.abs(sums[lag]) > least) {
          peak = lag;
          return;
        }
      }
    }
  }

  /**
   * Tones and held vowels correlate at every lag, so a peak must also stand above the lags beside
   * it. The quieter side counts, as the other may hold the room's reverberation.
   */
  private float spread(int partition) {
    int last = energies.length - 1;
    float before = energies[partition > 0 ? partition - 1 : Math.min(last, 2)];
    float after = energies[partition < last ? partition + 1 : Math.max(0, last - 2)];
    return Math.max(chanceVariance[partition], Math.min(before, after) / block);
  }

  /** Whether any lag is so many standard deviations above chance, be it a clear peak or not. */
  boolean hints(float score, int longestLag) {
    for (int p = 0; p < Math.min(energies.length, longestLag / block + 1); p++) {
      float least = score * score * chanceVariance[p];
      if (energies[p] > least && peakPower(p) > least) {
        return true;
      }
    }
    return false;
  }

  private float peakPower(int partition) {
    return Kernels.BEST.largestSquare(sums, partition * block, block);
  }

  int peakLag() {
    return Math.max(0, peak - block / 2);
  }

  /** The peak's height in standard deviations of chance. */
  float peakScore() {
    return peakScore;
  }

  /** The height of the strongest lag within {@code reach} of {@code lag}, over the peak's. */
  float shareOfPeak(int lag, int reach) {
    int at = Math.min(sums.length - 1, lag + block / 2);
    int strongest = Rows.strongest(sums, at - reach, Math.min(sums.length, at + reach + 1));
    return Math.abs(sums[strongest]) / (Math.abs(sums[peak]) + Levels.TINY);
  }

  /** Copies the sums from {@code lag} on, with zeros for lags that are not kept. */
  void copy(int lag, float[] out) {
    for (int i = 0; i < out.length; i++) {
      int at = lag + block / 2 + i;
      out[i] = at >= 0 && at < sums.length ? sums[at] : 0;
    }
  }

  /** Moves all to a lag that is one sample longer, or shorter. */
  void nudge(boolean longer) {
    System.arraycopy(sums, longer ? 0 : 1, sums, longer ? 1 : 0, sums.length - 1);
  }

  void clear() {
    Rows.clear(sums);
    Rows.clear(chanceVariance);
    peak = 0;
  }
}
