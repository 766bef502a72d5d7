package io.unecho.dsp.kernel;

/** {@link NetKernels} in plain Java. */
interface ScalarNetKernels extends NetKernels {
  @Override
  default void mixRows(float[] weights, float[][] in, float[][] start, float least, float[][] out) {
    for (int o = 0; o < out.length; o++) {
      float[] sum = out[o];
      System.arraycopy(start[o], 0, sum, 0, sum.length);
      for (int i = 0; i < in.length; i++) {
        float weight = weights[o * in.length + i];
        float[] row = in[i];
        for (int k = 0; k < sum.length; k++) {
          sum[k] += weight * row[k];
        }
      }
      for (int k = 0; k < sum.length; k++) {
        sum[k] = Math.max(least, sum[k]);
      }
    }
  }

  @Override
  default void project(float[] values, int[] places, int count, int[][] weights, float[] out) {
    for (int tile = 0; tile < weights.length; tile++) {
      int low = 2 * tile * TILE_PAIRS;
      for (int i = 0; i < count; i++) {
        float value = values[i];
        int at = places[i] * TILE_PAIRS;
        for (int j = 0; j < TILE_PAIRS; j++) {
          int pair = weights[tile][at + j];
          out[low + j] += value * Float.intBitsToFloat(pair << 16);
          out[low + TILE_PAIRS + j] += value * Float.intBitsToFloat(pair & 0xffff0000);
        }
      }
    }
  }

  @Override
  default void tanh(float[] values, float slope, float scale, float offset) {
    for (int i = 0; i < values.length; i++) {
      float x = Math.max(-TANH_REACH, Math.min(TANH_REACH, slope * values[i]));
      float square = x * x;
      float above = ((square + 378) * square + 17325) * square + 135135;
      float below = ((28 * square + 3150) * square + 62370) * square + 135135;
      values[i] = scale * x * above / below + offset;
    }
  }

  @Override
  default void log2(float[] in, float floor, float scale, float[] out) {
    for (int i = 0; i < out.length; i++) {
      int bits = Float.floatToRawIntBits(in[i] + floor);
      float x = Float.intBitsToFloat((bits & 0x7fffff) | 0x3f800000) - 1;
      out[i] = scale * ((bits >> 23) - 127 + x * (LOG_1 + x * (LOG_2 + x * LOG_3)));
    }
  }
}
