package io.unecho.engine;

import io.unecho.dsp.Kernels;
import io.unecho.dsp.Rows;
import java.util.Arrays;

/** A fading sum of cross-correlations, with the spread that unrelated signals would give it. */
final class Correlogram {
  private final int block;
  private final float keptPerBlock;
  private final float[] sums;
  private final float[] chanceVariance;
  private int peakLag;
  private float peakScore;

  Correlogram(int block, int partitions, float memoryBlocks) {
    this.block = block;
    keptPerBlock = 1 - 1 / memoryBlocks;
    sums = new float[partitions * block];
    chanceVariance = new float[partitions];
  }

  /** Fades the past by {@code blocks} blocks, and adds new products with their variance. */
  void add(float[] products, float[] variance, int blocks) {
    float kept = (float) Math.pow(keptPerBlock, blocks);
    Rows.scale(sums, kept);
    Kernels.BEST.addScaled(sums, 0, 1, products, 0, sums.length);
    float best = 0;
    for (int p = 0; p < variance.length; p++) {
      chanceVariance[p] = kept * kept * chanceVariance[p] + variance[p] + 1;
      int start = p * block;
      float energy = Kernels.BEST.dot(sums, start, sums, start, block);
      if (energy < Levels.TINY) {
        Arrays.fill(sums, start, start + block, 0);
      }
      float spread = spread(p, energy);
      if (energy > best * spread) {
        int lag = strongestLag(start, start + block);
        float score = sums[lag] * sums[lag] / spread;
        if (score > best) {
          best = score;
          peakLag = lag;
        }
      }
    }
    peakScore = (float) Math.sqrt(best);
  }

  /** Tones and held vowels correlate at every lag, so a peak must also stand above its neighbours. */
  private float spread(int partition, float energy) {
    int start = partition * block;
    int from = Math.max(0, start - block);
    int to = Math.min(sums.length, start + 2 * block);
    float around = Kernels.BEST.dot(sums, from, sums, from, to - from) - energy;
    return Math.max(chanceVariance[partition], around / Math.max(block, to - from - block));
  }

  private int strongestLag(int from, int to) {
    int strongest = from;
    float size = 0;
    for (int lag = from; lag < to; lag++) {
      if (Math.abs(sums[lag]) > size) {
        size = Math.abs(sums[lag]);
        strongest = lag;
      }
    }
    return strongest;
  }

  int peakLag() {
    return peakLag;
  }

  /** The peak's height in standard deviations of chance. */
  float peakScore() {
    return peakScore;
  }

  /** The height of the strongest lag within {@code reach} of {@code lag}, over the peak's. */
  float shareOfPeak(int lag, int reach) {
    int from = Math.max(0, Math.min(sums.length - 1, lag - reach));
    int strongest = strongestLag(from, Math.min(sums.length, lag + reach + 1));
    return Math.abs(sums[strongest]) / (Math.abs(sums[peakLag]) + Levels.TINY);
  }

  /** Copies the sums from {@code lag} on, with zeros for lags that are not kept. */
  void copy(int lag, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = lag + i >= 0 && lag + i < sums.length ? sums[lag + i] : 0;
    }
  }

  void clear() {
    Arrays.fill(sums, 0);
    Arrays.fill(chanceVariance, 0);
    peakLag = 0;
    peakScore = 0;
  }
}
