package io.unecho.engine.net;

import io.unecho.dsp.kernel.Kernels;

/** One small matrix for all bands, with a bias for each. A row holds one value for each band. */
final class BandLayer {
  private final float[] weights;
  private final float[][] bias;

  BandLayer(Matrix weights, Matrix bias) {
    this.weights = weights.flattened();
    this.bias = bias.byRow();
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
