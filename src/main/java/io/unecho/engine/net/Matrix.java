package io.unecho.engine.net;

import io.unecho.dsp.kernel.NetKernels;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** A tensor of the weights file, in bfloat16: the upper half of a float. */
final class Matrix {
  private final int rows;
  private final int columns;
  private final short[] values;

  /** Takes the next one. */
  Matrix(ByteBuffer file) {
    rows = file.getInt();
    columns = file.getInt();
    values = new short[rows * columns];
    file.asShortBuffer().get(values);
    file.position(file.position() + Short.BYTES * values.length);
  }

  /** Row after row. */
  float[] flattened() {
    float[] floats = new float[values.length];
    for (int i = 0; i < floats.length; i++) {
      floats[i] = Float.intBitsToFloat(values[i] << 16);
    }
    return floats;
  }

  float[][] byRow() {
    float[] flat = flattened();
    float[][] all = new float[rows][];
    Arrays.setAll(all, row -> Arrays.copyOfRange(flat, row * columns, (row + 1) * columns));
    return all;
  }

  /** In the layout of {@link NetKernels#project}. */
  int[][] tiled() {
    int pairs = NetKernels.TILE_PAIRS;
    int[][] tiles = new int[rows / (2 * pairs)][columns * pairs];
    for (int tile = 0; tile < tiles.length; tile++) {
      for (int j = 0; j < pairs; j++) {
        int low = (2 * tile * pairs + j) * columns;
        int high = low + pairs * columns;
        for (int column = 0; column < columns; column++) {
          tiles[tile][column * pairs + j] =
              (values[low + column] & 0xffff) | values[high + column] << 16;
        }
      }
    }
    return tiles;
  }
}
