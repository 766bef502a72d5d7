package io.unecho.engine.net;

import io.unecho.dsp.kernel.Kernels;
import java.util.Arrays;

/** One small matrix for all bands, with a bias for each. A row holds one value for each band. */
final class BandLayer {
  private final float[] weights;
  private final float[][] bias;

  BandLayer(Matrix weights, Matrix bias) {
    float[][] given = bias.byRow();
    float[] flat = weights.flattened();
    // The kernel makes four rows at a time.
    int rows = (given.length + 3) / 4 * 4;
    this.weights = Arrays.copyOf(flat, flat.length / given.length * rows);
    this.bias = Arrays.copyOf(given, rows);
    Arrays.fill(this.bias, given.length, rows, new float[given[0].length]);
  }

  float[][] newOutput() {
    return new float[bias.length][bias[0].length];
  }

  void apply(float[][] in, float[][] out) {
    Kernels.BEST.mixRows(weights, in, bias, -Float.MAX_VALUE, out);
  }

  void applyRectified(float[][] in, float[][] out) {
    Kernels.BEST.mixRows(weights, in, bias, 0, out);
  }
}
