package io.unecho.dsp.kernel;

import static io.unecho.dsp.kernel.Vectors.FLOATS;
import static io.unecho.dsp.kernel.Vectors.LANES;
import static io.unecho.dsp.kernel.Vectors.SWAP_1;
import static io.unecho.dsp.kernel.Vectors.SWAP_2;
import static io.unecho.dsp.kernel.Vectors.SWAP_4;
import static io.unecho.dsp.kernel.Vectors.SWAP_8;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/** {@link RowKernels} on the Vector API. */
interface VectorRowKernels extends RowKernels {
  @Override
  default float dot(float[] a, int aAt, float[] b, int bAt, int count) {
    FloatVector sums = FloatVector.zero(FLOATS);
    int i = 0;
    // An addition waits for the last one half as long as a multiply-add does.
    for (; i <= count - LANES; i += LANES) {
      sums = sums.add(fromArray(FLOATS, a, aAt + i).mul(fromArray(FLOATS, b, bAt + i)));
    }
    // reduceLanes adds one lane after another.
    sums = LANES > 8 ? sums.add(sums.rearrange(SWAP_8)) : sums;
    sums = LANES > 4 ? sums.add(sums.rearrange(SWAP_4)) : sums;
    sums = sums.add(sums.rearrange(SWAP_2));
    float sum = sums.add(sums.rearrange(SWAP_1)).lane(0);
    for (; i < count; i++) {
      sum += a[aAt + i] * b[bAt + i];
    }
    return sum;
  }

  @Override
  default void addScaled(float[] to, int toAt, float scale, float[] from, int fromAt, int count) {
    FloatVector scales = FloatVector.broadcast(FLOATS, scale);
    int i = 0;
    for (; i <= count - LANES; i += LANES) {
      fromArray(FLOATS, from, fromAt + i)
          .fma(scales, fromArray(FLOATS, to, toAt + i))
          .intoArray(to, toAt + i);
    }
    for (; i < count; i++) {
      to[toAt + i] += scale * from[fromAt + i];
    }
  }

  @Override
  default void productAdd(float[] a, float[] b, float[] sum) {
    for (int i = 0; i < sum.length; i += LANES) {
      fromArray(FLOATS, a, i)
          .fma(fromArray(FLOATS, b, i), fromArray(FLOATS, sum, i))
          .intoArray(sum, i);
    }
  }

  @Override
  default void combine(float x, float[] a, float y, float[] b, float constant, float[] out) {
    FloatVector xs = FloatVector.broadcast(FLOATS, x);
    FloatVector ys = FloatVector.broadcast(FLOATS, y);
    FloatVector constants = FloatVector.broadcast(FLOATS, constant);
    int i = 0;
    for (; i <= out.length - LANES; i += LANES) {
      fromArray(FLOATS, a, i).fma(xs, fromArray(FLOATS, b, i).fma(ys, constants)).intoArray(out, i);
    }
    for (; i < out.length; i++) {
      out[i] = x * a[i] + y * b[i] + constant;
    }
  }

  @Override
  default void multiply(float[] a, int aAt, float[] b, float[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      fromArray(FLOATS, a, aAt + i).mul(fromArray(FLOATS, b, i)).intoArray(out, i);
    }
  }

  @Override
  default void divide(float[] a, float[] b, float floor, float[] out) {
    FloatVector floors = FloatVector.broadcast(FLOATS, floor);
    for (int i = 0; i < out.length; i += LANES) {
      fromArray(FLOATS, a, i).div(fromArray(FLOATS, b, i).add(floors)).intoArray(out, i);
    }
  }

  @Override
  default void clamp(float scale, float[] in, float offset, float least, float most, float[] out) {
    FloatVector scales = FloatVector.broadcast(FLOATS, scale);
    FloatVector offsets = FloatVector.broadcast(FLOATS, offset);
    FloatVector low = FloatVector.broadcast(FLOATS, least);
    FloatVector high = FloatVector.broadcast(FLOATS, most);
    for (int i = 0; i < out.length; i += LANES) {
      fromArray(FLOATS, in, i).fma(scales, offsets).min(high).max(low).intoArray(out, i);
    }
  }

  @Override
  default void min(float[] a, float[] b, float[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      fromArray(FLOATS, a, i).min(fromArray(FLOATS, b, i)).intoArray(out, i);
    }
  }

  @Override
  default void max(float[] a, float[] b, float[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      fromArray(FLOATS, a, i).max(fromArray(FLOATS, b, i)).intoArray(out, i);
    }
  }

  @Override
  default void sqrt(float[] in, float[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      fromArray(FLOATS, in, i).sqrt().intoArray(out, i);
    }
  }

  @Override
  default float largestSquare(float[] a, int at, int count) {
    // Squares are in the order of their bits, and a maximum of integers is one instruction.
    IntVector most = FloatVector.zero(FLOATS).reinterpretAsInts();
    for (int i = 0; i < count; i += LANES) {
      FloatVector next = fromArray(FLOATS, a, at + i);
      most = most.max(next.mul(next).reinterpretAsInts());
    }
    return Float.intBitsToFloat(most.reduceLanes(VectorOperators.MAX));
  }
}
