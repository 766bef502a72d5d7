package io.unecho.dsp.kernel;

/** The inner loops of a small neural network. Rows are multiples of 64 floats long. */
public interface NetKernels {
  int TILE_PAIRS = 64;

  /** Beyond this, the rational form of tanh would pass 1. */
  float TANH_REACH = 4.97f;

  /** {@code log2(1 + x)} for x from 0 to 1, lowest power first. */
  float LOG_1 = 1.42349f;

  float LOG_2 = -0.58777f;
  float LOG_3 = 0.16559f;

  /**
   * {@code out[o] = max(least, start[o] + the sum over i of weights[o * in.length + i] * in[i])},
   * for a multiple of four output rows.
   */
  void mixRows(float[] weights, float[][] in, float[][] start, float least, float[][] out);

  /**
   * {@code out += in * weights}, where the input is zero but for {@code count} values at their
   * places. The weights are bfloat16, in tiles of 128 outputs. {@code weights[tile][place * 64 +
   * j]} holds the weight for the tile's output j in its low half, and for output 64 + j in its high
   * half.
   */
  void project(float[] values, int[] places, int count, int[][] weights, float[] out);

  /** {@code values = scale * tanh(slope * values) + offset}, with tanh right to 0.0001. */
  void tanh(float[] values, float slope, float scale, float offset);

  /** {@code values = 1 / (1 + exp(-values))}. */
  default void sigmoid(float[] values) {
    tanh(values, 0.5f, 0.5f, 0.5f);
  }

  /** {@code out = scale * log2(in + floor)}, with the logarithm right to 0.002. */
  void log2(float[] in, float floor, float scale, float[] out);
}
