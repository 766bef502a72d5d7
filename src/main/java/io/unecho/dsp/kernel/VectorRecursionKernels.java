package io.unecho.dsp.kernel;

import static io.unecho.dsp.kernel.Vectors.DOUBLES;
import static io.unecho.dsp.kernel.Vectors.DOUBLE_LANES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShuffle;

/** {@link RecursionKernels} on the Vector API. */
interface VectorRecursionKernels extends RecursionKernels {
  VectorShuffle<Double> ONE_BELOW = VectorShuffle.fromOp(DOUBLES, lane -> Math.max(0, lane - 1));
  VectorShuffle<Double> TWO_BELOW = VectorShuffle.fromOp(DOUBLES, lane -> Math.max(0, lane - 2));
  VectorShuffle<Double> FOUR_BELOW = VectorShuffle.fromOp(DOUBLES, lane -> Math.max(0, lane - 4));
  VectorShuffle<Double> LAST_LANE = VectorShuffle.fromOp(DOUBLES, lane -> DOUBLE_LANES - 1);

  @Override
  default double dot(double[] a, int aAt, double[] b, int bAt, int count) {
    DoubleVector first = DoubleVector.zero(DOUBLES);
    DoubleVector second = first;
    DoubleVector third = first;
    DoubleVector fourth = first;
    int i = 0;
    for (; i <= count - 4 * DOUBLE_LANES; i += 4 * DOUBLE_LANES) {
      int x = aAt + i;
      int y = bAt + i;
      first =
          DoubleVector.fromArray(DOUBLES, a, x).fma(DoubleVector.fromArray(DOUBLES, b, y), first);
      second =
          DoubleVector.fromArray(DOUBLES, a, x + DOUBLE_LANES)
              .fma(DoubleVector.fromArray(DOUBLES, b, y + DOUBLE_LANES), second);
      third =
          DoubleVector.fromArray(DOUBLES, a, x + 2 * DOUBLE_LANES)
              .fma(DoubleVector.fromArray(DOUBLES, b, y + 2 * DOUBLE_LANES), third);
      fourth =
          DoubleVector.fromArray(DOUBLES, a, x + 3 * DOUBLE_LANES)
              .fma(DoubleVector.fromArray(DOUBLES, b, y + 3 * DOUBLE_LANES), fourth);
    }
    for (; i <= count - DOUBLE_LANES; i += DOUBLE_LANES) {
      first =
          DoubleVector.fromArray(DOUBLES, a, aAt + i)
              .fma(DoubleVector.fromArray(DOUBLES, b, bAt + i), first);
    }
    double sum = first.add(second).add(third.add(fourth)).reduceLanes(VectorOperators.ADD);
    for (; i < count; i++) {
      sum += a[aAt + i] * b[bAt + i];
    }
    return sum;
  }

  @Override
  default void addScaled(
      double[] to, int toAt, double scale, double[] from, int fromAt, int count) {
    DoubleVector scales = DoubleVector.broadcast(DOUBLES, scale);
    int i = 0;
    for (; i <= count - DOUBLE_LANES; i += DOUBLE_LANES) {
      DoubleVector.fromArray(DOUBLES, from, fromAt + i)
          .fma(scales, DoubleVector.fromArray(DOUBLES, to, toAt + i))
          .intoArray(to, toAt + i);
    }
    for (; i < count; i++) {
      to[toAt + i] += scale * from[fromAt + i];
    }
  }

  @Override
  default void exchange(
      double[] gain, double intoGain, double[] predictor, double intoPredictor, double[] shifted) {
    DoubleVector toGain = DoubleVector.broadcast(DOUBLES, intoGain);
    DoubleVector toPredictor = DoubleVector.broadcast(DOUBLES, intoPredictor);
    int i = 0;
    for (; i <= predictor.length - DOUBLE_LANES; i += DOUBLE_LANES) {
      DoubleVector k = DoubleVector.fromArray(DOUBLES, gain, i);
      DoubleVector f = DoubleVector.fromArray(DOUBLES, predictor, i);
      f.fma(toGain, k).intoArray(shifted, i + 1);
      k.fma(toPredictor, f).intoArray(predictor, i);
    }
    for (; i < predictor.length; i++) {
      shifted[i + 1] = gain[i] + intoGain * predictor[i];
      predictor[i] += intoPredictor * gain[i];
    }
  }

  @Override
  default void dots(double[] a, double[] b, double[] c, double[] with, double[] products) {
    DoubleVector aSums = DoubleVector.zero(DOUBLES);
    DoubleVector bSums = aSums;
    DoubleVector cSums = aSums;
    int i = 0;
    for (; i <= a.length - DOUBLE_LANES; i += DOUBLE_LANES) {
      DoubleVector shared = DoubleVector.fromArray(DOUBLES, with, i);
      aSums = aSums.add(DoubleVector.fromArray(DOUBLES, a, i).mul(shared));
      bSums = bSums.add(DoubleVector.fromArray(DOUBLES, b, i).mul(shared));
      cSums = cSums.add(DoubleVector.fromArray(DOUBLES, c, i).mul(shared));
    }
    products[0] = aSums.reduceLanes(VectorOperators.ADD);
    products[1] = bSums.reduceLanes(VectorOperators.ADD);
    products[2] = cSums.reduceLanes(VectorOperators.ADD);
    for (; i < a.length; i++) {
      products[0] += a[i] * with[i];
      products[1] += b[i] * with[i];
      products[2] += c[i] * with[i];
    }
  }

  @Override
  default void ftfPass(FtfPass pass) {
    VectorFtf.run(pass);
  }

  @Override
  default void allPass(AllPass recursion, double[] in, double[] out, int count) {
    DoubleVector pole = DoubleVector.broadcast(DOUBLES, recursion.pole);
    DoubleVector byOne = DoubleVector.fromArray(DOUBLES, recursion.fromBelow[0], 0);
    DoubleVector byTwo = DoubleVector.fromArray(DOUBLES, recursion.fromBelow[1], 0);
    DoubleVector byFour = DoubleVector.fromArray(DOUBLES, recursion.fromBelow[2], 0);
    DoubleVector byPrevious = DoubleVector.fromArray(DOUBLES, recursion.fromPrevious, 0);
    DoubleVector byWholeVector =
        DoubleVector.broadcast(DOUBLES, recursion.fromPrevious[DOUBLE_LANES - 1]);
    DoubleVector previous = DoubleVector.broadcast(DOUBLES, out[0]);
    int i = 1;
    // Java 17 cannot shuffle vectors of two doubles in registers.
    for (; DOUBLE_LANES > 2 && i <= count - DOUBLE_LANES; i += DOUBLE_LANES) {
      DoubleVector sum =
          DoubleVector.fromArray(DOUBLES, in, i + 1)
              .fma(pole, DoubleVector.fromArray(DOUBLES, in, i));
      sum = sum.rearrange(ONE_BELOW).fma(byOne, sum);
      sum = sum.rearrange(TWO_BELOW).fma(byTwo, sum);
      if (DOUBLE_LANES > 4) {
        sum = sum.rearrange(FOUR_BELOW).fma(byFour, sum);
      }
      previous.fma(byPrevious, sum).intoArray(out, i);
      // Carried on by itself, so that the next turn need not wait for a shuffle.
      previous = previous.fma(byWholeVector, sum.rearrange(LAST_LANE));
    }
    recursion.run(in, out, i, count);
  }
}
