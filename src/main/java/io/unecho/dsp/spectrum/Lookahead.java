package io.unecho.dsp.spectrum;

import io.unecho.dsp.kernel.Kernels;
import java.util.Arrays;

/**
 * Works out what a filter's late partitions add to several blocks at once, while its weights hold
 * still. Their inputs are known already, and each weight is then fetched only once.
 */
public final class Lookahead {
  /** The blocks that it looks ahead, and so the partitions that are not late. */
  public static final int BLOCKS = Kernels.AHEAD_BLOCKS;

  private final float[][] sums;
  private int used = BLOCKS;

  public Lookahead(int blockSamples) {
    sums = new float[BLOCKS][2 * blockSamples];
  }

  /** Adds the newest block's share. Call it for every block, or else {@link #forget}. */
  public void add(float[][] inputs, float[][] weights, float[] sum) {
    if (weights.length <= BLOCKS) {
      return;
    }
    if (used == BLOCKS) {
      Kernels.BEST.convolveAhead(inputs, weights, sums);
      used = 0;
    }
    Kernels.BEST.addScaled(sum, 0, 1, sums[used++], 0, sum.length);
  }

  /** The weights or the past inputs have changed. */
  public void forget() {
    used = BLOCKS;
  }

  /** The same rows, for the partitions that are not late. */
  public static float[][] head(float[][] weights) {
    return Arrays.copyOf(weights, Math.min(BLOCKS, weights.length));
  }
}
