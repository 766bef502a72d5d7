package io.unecho.dsp.kernel;

import static io.unecho.dsp.kernel.Vectors.FLOATS;
import static io.unecho.dsp.kernel.Vectors.LANES;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link NetKernels} on the Vector API. Eight sums at a time keep the multipliers busy. */
interface VectorNetKernels extends NetKernels {
  VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;

  /** The bits of 2^23. Under them, a float's last bits count in ones. */
  int UNITS = 0x4b000000;

  @Override
  default void mixRows(float[] weights, float[][] in, float[][] start, float least, float[][] out) {
    FloatVector floor = broadcast(FLOATS, least);
    int count = in.length;
    for (int o = 0; o < out.length; o += 4) {
      for (int k = 0; k < out[o].length; k += 2 * LANES) {
        FloatVector low0 = fromArray(FLOATS, start[o], k);
        FloatVector high0 = fromArray(FLOATS, start[o], k + LANES);
        FloatVector low1 = fromArray(FLOATS, start[o + 1], k);
        FloatVector high1 = fromArray(FLOATS, start[o + 1], k + LANES);
        FloatVector low2 = fromArray(FLOATS, start[o + 2], k);
        FloatVector high2 = fromArray(FLOATS, start[o + 2], k + LANES);
        FloatVector low3 = fromArray(FLOATS, start[o + 3], k);
        FloatVector high3 = fromArray(FLOATS, start[o + 3], k + LANES);
        for (int i = 0; i < count; i++) {
          int at = o * count + i;
          FloatVector low = fromArray(FLOATS, in[i], k);
          FloatVector high = fromArray(FLOATS, in[i], k + LANES);
          FloatVector weight0 = broadcast(FLOATS, weights[at]);
          low0 = low.fma(weight0, low0);
          high0 = high.fma(weight0, high0);
          FloatVector weight1 = broadcast(FLOATS, weights[at + count]);
          low1 = low.fma(weight1, low1);
          high1 = high.fma(weight1, high1);
          FloatVector weight2 = broadcast(FLOATS, weights[at + 2 * count]);
          low2 = low.fma(weight2, low2);
          high2 = high.fma(weight2, high2);
          FloatVector weight3 = broadcast(FLOATS, weights[at + 3 * count]);
          low3 = low.fma(weight3, low3);
          high3 = high.fma(weight3, high3);
        }
        low0.blend(floor, low0.lt(floor)).intoArray(out[o], k);
        high0.blend(floor, high0.lt(floor)).intoArray(out[o], k + LANES);
        low1.blend(floor, low1.lt(floor)).intoArray(out[o + 1], k);
        high1.blend(floor, high1.lt(floor)).intoArray(out[o + 1], k + LANES);
        low2.blend(floor, low2.lt(floor)).intoArray(out[o + 2], k);
        high2.blend(floor, high2.lt(floor)).intoArray(out[o + 2], k + LANES);
        low3.blend(floor, low3.lt(floor)).intoArray(out[o + 3], k);
        high3.blend(floor, high3.lt(floor)).intoArray(out[o + 3], k + LANES);
      }
    }
  }

  @Override
  default void project(float[] values, int[] places, int count, int[][] weights, float[] out) {
    IntVector highHalf = IntVector.broadcast(INTS, 0xffff0000);
    for (int tile = 0; tile < weights.length; tile++) {
      int[] pairs = weights[tile];
      for (int j = 0; j < TILE_PAIRS; j += 4 * LANES) {
        int low = 2 * tile * TILE_PAIRS + j;
        int high = low + TILE_PAIRS;
        FloatVector low0 = fromArray(FLOATS, out, low);
        FloatVector high0 = fromArray(FLOATS, out, high);
        FloatVector low1 = fromArray(FLOATS, out, low + LANES);
        FloatVector high1 = fromArray(FLOATS, out, high + LANES);
        FloatVector low2 = fromArray(FLOATS, out, low + 2 * LANES);
        FloatVector high2 = fromArray(FLOATS, out, high + 2 * LANES);
        FloatVector low3 = fromArray(FLOATS, out, low + 3 * LANES);
        FloatVector high3 = fromArray(FLOATS, out, high + 3 * LANES);
        for (int i = 0; i < count; i++) {
          int at = places[i] * TILE_PAIRS + j;
          FloatVector value = broadcast(FLOATS, values[i]);
          IntVector pairs0 = IntVector.fromArray(INTS, pairs, at);
          low0 = pairs0.lanewise(LSHL, 16).reinterpretAsFloats().fma(value, low0);
          high0 = pairs0.and(highHalf).reinterpretAsFloats().fma(value, high0);
          IntVector pairs1 = IntVector.fromArray(INTS, pairs, at + LANES);
          low1 = pairs1.lanewise(LSHL, 16).reinterpretAsFloats().fma(value, low1);
          high1 = pairs1.and(highHalf).reinterpretAsFloats().fma(value, high1);
          IntVector pairs2 = IntVector.fromArray(INTS, pairs, at + 2 * LANES);
          low2 = pairs2.lanewise(LSHL, 16).reinterpretAsFloats().fma(value, low2);
          high2 = pairs2.and(highHalf).reinterpretAsFloats().fma(value, high2);
          IntVector pairs3 = IntVector.fromArray(INTS, pairs, at + 3 * LANES);
          low3 = pairs3.lanewise(LSHL, 16).reinterpretAsFloats().fma(value, low3);
          high3 = pairs3.and(highHalf).reinterpretAsFloats().fma(value, high3);
        }
        low0.intoArray(out, low);
        high0.intoArray(out, high);
        low1.intoArray(out, low + LANES);
        high1.intoArray(out, high + LANES);
        low2.intoArray(out, low + 2 * LANES);
        high2.intoArray(out, high + 2 * LANES);
        low3.intoArray(out, low + 3 * LANES);
        high3.intoArray(out, high + 3 * LANES);
      }
    }
  }

  @Override
  default void tanh(float[] values, float slope, float scale, float offset) {
    FloatVector lowest = broadcast(FLOATS, -TANH_REACH);
    FloatVector highest = broadcast(FLOATS, TANH_REACH);
    for (int i = 0; i < values.length; i += LANES) {
      FloatVector x = fromArray(FLOATS, values, i).mul(slope);
      x = x.blend(lowest, x.lt(lowest));
      x = x.blend(highest, highest.lt(x));
      FloatVector square = x.mul(x);
      FloatVector above = square.add(378).mul(square).add(17325).mul(square).add(135135);
      FloatVector below = square.mul(28).add(3150).mul(square).add(62370).mul(square).add(135135);
      x.mul(scale).mul(above).div(below).add(offset).intoArray(values, i);
    }
  }

  @Override
  default void log2(float[] in, float floor, float scale, float[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      IntVector bits = fromArray(FLOATS, in, i).add(floor).reinterpretAsInts();
      FloatVector x = bits.and(0x7fffff).or(0x3f800000).reinterpretAsFloats().sub(1);
      FloatVector exponent =
          bits.lanewise(LSHR, 23).or(UNITS).reinterpretAsFloats().sub(0x1p23f + 127);
      x.mul(LOG_3).add(LOG_2).mul(x).add(LOG_1).fma(x, exponent).mul(scale).intoArray(out, i);
    }
  }
}
