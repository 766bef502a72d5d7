package io.unecho.engine.net;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.NetKernels;
import java.util.Arrays;

/** A full matrix and a bias. */
final class Dense {
  private final int[][] weights;
  private final float[] bias;
  private final int[] allPlaces;

  Dense(Matrix weights, Matrix bias) {
    this.weights = weights.tiled();
    this.bias = bias.flattened();
    allPlaces = new int[this.weights[0].length / NetKernels.TILE_PAIRS];
    Arrays.setAll(allPlaces, place -> place);
  }

  int inputs() {
    return allPlaces.length;
  }

  float[] newOutput() {
    return new float[bias.length];
  }

  void apply(float[] in, float[] out) {
    apply(in, allPlaces, allPlaces.length, out);
  }

  /**
   * Takes the input's negative values as zero, and skips their weights. It overwrites the input and
   * {@code places}.
   */
  void applyToPositive(float[] in, int[] places, float[] out) {
    int count = 0;
    for (int place = 0; place < in.length; place++) {
      float value = in[place];
      in[count] = value;
      places[count] = place;
      // By the sign bit, as a branch would be mispredicted half the time.
      count += ~Float.floatToRawIntBits(value) >>> 31;
    }
    apply(in, places, count, out);
  }

  private void apply(float[] values, int[] places, int count, float[] out) {
    System.arraycopy(bias, 0, out, 0, out.length);
    Kernels.BEST.project(values, places, count, weights, out);
  }
}
