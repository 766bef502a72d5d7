package io.unecho.dsp.kernel;

import static io.unecho.dsp.kernel.Vectors.FLOATS;
import static io.unecho.dsp.kernel.Vectors.LANES;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorShuffle;

/**
 * {@link Kernels#deal} and its inverse for three rows, on the Vector API. As 3 does not divide the
 * lanes, a row's samples lie in different lanes of three vectors, and one shuffle sorts them.
 */
final class VectorPhases {
  private static final VectorShuffle<Float> TO_0 = toRow(0);
  private static final VectorShuffle<Float> TO_1 = toRow(1);
  private static final VectorShuffle<Float> TO_2 = toRow(2);
  private static final VectorShuffle<Float> FROM_0 = fromRow(0);
  private static final VectorShuffle<Float> FROM_1 = fromRow(1);
  private static final VectorShuffle<Float> FROM_2 = fromRow(2);

  /** 1 at every third place. Multiplying picks lanes with no mask. */
  private static final float[] THIRDS = new float[LANES + 2];

  /** Where the vectors begin that start with a sample of row 1, and of row 2. */
  private static final int TURNED_ONCE = LANES % 3 == 1 ? LANES : 2 * LANES;

  private static final int TURNED_TWICE = 3 * LANES - TURNED_ONCE;

  static {
    for (int i = 0; i < THIRDS.length; i += 3) {
      THIRDS[i] = 1;
    }
  }

  private VectorPhases() {}

  private static VectorShuffle<Float> toRow(int row) {
    return VectorShuffle.fromOp(FLOATS, lane -> (3 * lane + row) % LANES);
  }

  private static VectorShuffle<Float> fromRow(int row) {
    int[] sources = new int[LANES];
    for (int lane = 0; lane < LANES; lane++) {
      sources[(3 * lane + row) % LANES] = lane;
    }
    return VectorShuffle.fromArray(FLOATS, sources, 0);
  }

  static void deal(float[] frame, float[][] rows) {
    // Of the first vector, the lanes of rows 0, 1 and 2. The next ones have them in turn.
    FloatVector zero = fromArray(FLOATS, THIRDS, 0);
    FloatVector one = fromArray(FLOATS, THIRDS, 2);
    FloatVector two = fromArray(FLOATS, THIRDS, 1);
    for (int i = 0; i < rows[0].length; i += LANES) {
      FloatVector a = fromArray(FLOATS, frame, 3 * i);
      FloatVector b = fromArray(FLOATS, frame, 3 * i + TURNED_ONCE);
      FloatVector c = fromArray(FLOATS, frame, 3 * i + TURNED_TWICE);
      a.fma(zero, b.fma(two, c.mul(one))).rearrange(TO_0).intoArray(rows[0], i);
      a.fma(one, b.fma(zero, c.mul(two))).rearrange(TO_1).intoArray(rows[1], i);
      a.fma(two, b.fma(one, c.mul(zero))).rearrange(TO_2).intoArray(rows[2], i);
    }
  }

  static void interleave(float[][] rows, float[] frame) {
    FloatVector zero = fromArray(FLOATS, THIRDS, 0);
    FloatVector one = fromArray(FLOATS, THIRDS, 2);
    FloatVector two = fromArray(FLOATS, THIRDS, 1);
    for (int i = 0; i < rows[0].length; i += LANES) {
      FloatVector a = fromArray(FLOATS, rows[0], i).rearrange(FROM_0);
      FloatVector b = fromArray(FLOATS, rows[1], i).rearrange(FROM_1);
      FloatVector c = fromArray(FLOATS, rows[2], i).rearrange(FROM_2);
      a.fma(zero, b.fma(one, c.mul(two))).intoArray(frame, 3 * i);
      a.fma(two, b.fma(zero, c.mul(one))).intoArray(frame, 3 * i + TURNED_ONCE);
      a.fma(one, b.fma(two, c.mul(zero))).intoArray(frame, 3 * i + TURNED_TWICE);
    }
  }
}
