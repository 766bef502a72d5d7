package io.unecho.dsp;

import static jdk.incubator.vector.FloatVector.fromArray;

import java.util.function.IntUnaryOperator;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API, at the processor's preferred width.
 *
 * <p>No vector passes through a helper method: where the JIT declines to inline one, every vector
 * that it takes or returns is allocated.
 */
final class VectorKernels extends VectorNetKernels implements Kernels {
  static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  static final int LANES = FLOATS.length();
  static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
  private static final int DOUBLE_LANES = DOUBLES.length();

  private static final VectorShuffle<Double> ONE_BELOW = shuffle(lane -> Math.max(0, lane - 1));
  private static final VectorShuffle<Double> TWO_BELOW = shuffle(lane -> Math.max(0, lane - 2));
  private static final VectorShuffle<Double> FOUR_BELOW = shuffle(lane -> Math.max(0, lane - 4));
  private static final VectorShuffle<Double> LAST_LANE = shuffle(lane -> DOUBLE_LANES - 1);

  private static VectorShuffle<Double> shuffle(IntUnaryOperator source) {
    return VectorShuffle.fromOp(DOUBLES, source);
  }

  VectorKernels() {
    if (LANES < 4 || LANES > MAX_LANES) {
      throw new UnsupportedOperationException("vectors of " + LANES + " floats are not supported");
    }
  }

  @Override
  public float dot(float[] a, int aAt, float[] b, int bAt, int count) {
    FloatVector sums = FloatVector.zero(FLOATS);
    int i = 0;
    // An addition waits for the last one half as long as a multiply-add does.
    for (; i <= count - LANES; i += LANES) {
      sums = sums.add(fromArray(FLOATS, a, aAt + i).mul(fromArray(FLOATS, b, bAt + i)));
    }
    float sum = sums.reduceLanes(VectorOperators.ADD);
    for (; i < count; i++) {
      sum += a[aAt + i] * b[bAt + i];
    }
    return sum;
  }

  @Override
  public double dot(double[] a, int aAt, double[] b, int bAt, int count) {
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
  public void addScaled(float[] to, int toAt, float scale, float[] from, int fromAt, int count) {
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
  public void addScaled(double[] to, int toAt, double scale, double[] from, int fromAt, int count) {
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
  public void exchange(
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
  public void ftfPass(FtfPass pass) {
    VectorFtf.run(pass);
  }

  @Override
  public double addScaledAndDot(double[] to, double scale, double[] from, double[] with) {
    DoubleVector scales = DoubleVector.broadcast(DOUBLES, scale);
    DoubleVector sums = DoubleVector.zero(DOUBLES);
    int i = 0;
    for (; i <= from.length - DOUBLE_LANES; i += DOUBLE_LANES) {
      DoubleVector sum =
          DoubleVector.fromArray(DOUBLES, from, i)
              .fma(scales, DoubleVector.fromArray(DOUBLES, to, i));
      sum.intoArray(to, i);
      sums = sums.add(sum.mul(DoubleVector.fromArray(DOUBLES, with, i)));
    }
    double dot = sums.reduceLanes(VectorOperators.ADD);
    for (; i < from.length; i++) {
      to[i] += scale * from[i];
      dot += to[i] * with[i];
    }
    return dot;
  }

  @Override
  public void correlate(
      float[] taps,
      int tapsAt,
      int tapCount,
      float[] in,
      int inAt,
      float[] out,
      int outAt,
      int count) {
    int i = 0;
    // Eight sums at once hide the latency of the multiply-add.
    for (; i <= count - 8 * LANES; i += 8 * LANES) {
      FloatVector sum0 = FloatVector.zero(FLOATS);
      FloatVector sum1 = sum0;
      FloatVector sum2 = sum0;
      FloatVector sum3 = sum0;
      FloatVector sum4 = sum0;
      FloatVector sum5 = sum0;
      FloatVector sum6 = sum0;
      FloatVector sum7 = sum0;
      // Taps a vector apart share their loads, which cost the most as they straddle cache lines.
      int paired = tapCount & -(2 * LANES);
      for (int pair = 0; pair < paired / 2; pair++) {
        int m = pair + (pair & -LANES);
        FloatVector near = FloatVector.broadcast(FLOATS, taps[tapsAt + m]);
        FloatVector far = FloatVector.broadcast(FLOATS, taps[tapsAt + m + LANES]);
        int at = inAt + i + m;
        FloatVector even = fromArray(FLOATS, in, at);
        FloatVector odd = fromArray(FLOATS, in, at + LANES);
        sum0 = odd.fma(far, even.fma(near, sum0));
        even = fromArray(FLOATS, in, at + 2 * LANES);
        sum1 = even.fma(far, odd.fma(near, sum1));
        odd = fromArray(FLOATS, in, at + 3 * LANES);
        sum2 = odd.fma(far, even.fma(near, sum2));
        even = fromArray(FLOATS, in, at + 4 * LANES);
        sum3 = even.fma(far, odd.fma(near, sum3));
        odd = fromArray(FLOATS, in, at + 5 * LANES);
        sum4 = odd.fma(far, even.fma(near, sum4));
        even = fromArray(FLOATS, in, at + 6 * LANES);
        sum5 = even.fma(far, odd.fma(near, sum5));
        odd = fromArray(FLOATS, in, at + 7 * LANES);
        sum6 = odd.fma(far, even.fma(near, sum6));
        even = fromArray(FLOATS, in, at + 8 * LANES);
        sum7 = even.fma(far, odd.fma(near, sum7));
      }
      for (int m = paired; m < tapCount; m++) {
        FloatVector tap = FloatVector.broadcast(FLOATS, taps[tapsAt + m]);
        int at = inAt + i + m;
        sum0 = fromArray(FLOATS, in, at).fma(tap, sum0);
        sum1 = fromArray(FLOATS, in, at + LANES).fma(tap, sum1);
        sum2 = fromArray(FLOATS, in, at + 2 * LANES).fma(tap, sum2);
        sum3 = fromArray(FLOATS, in, at + 3 * LANES).fma(tap, sum3);
        sum4 = fromArray(FLOATS, in, at + 4 * LANES).fma(tap, sum4);
        sum5 = fromArray(FLOATS, in, at + 5 * LANES).fma(tap, sum5);
        sum6 = fromArray(FLOATS, in, at + 6 * LANES).fma(tap, sum6);
        sum7 = fromArray(FLOATS, in, at + 7 * LANES).fma(tap, sum7);
      }
      sum0.intoArray(out, outAt + i);
      sum1.intoArray(out, outAt + i + LANES);
      sum2.intoArray(out, outAt + i + 2 * LANES);
      sum3.intoArray(out, outAt + i + 3 * LANES);
      sum4.intoArray(out, outAt + i + 4 * LANES);
      sum5.intoArray(out, outAt + i + 5 * LANES);
      sum6.intoArray(out, outAt + i + 6 * LANES);
      sum7.intoArray(out, outAt + i + 7 * LANES);
    }
    for (; i <= count - LANES; i += LANES) {
      FloatVector sum = FloatVector.zero(FLOATS);
      for (int m = 0; m < tapCount; m++) {
        FloatVector tap = FloatVector.broadcast(FLOATS, taps[tapsAt + m]);
        sum = fromArray(FLOATS, in, inAt + i + m).fma(tap, sum);
      }
      sum.intoArray(out, outAt + i);
    }
    for (; i < count; i++) {
      out[outAt + i] = dot(taps, tapsAt, in, inAt + i, tapCount);
    }
  }

  @Override
  public void deal(float[] frame, float[][] rows) {
    if (rows.length == 3) {
      VectorPhases.deal(frame, rows);
    } else {
      Phases.deal(frame, rows);
    }
  }

  @Override
  public void interleave(float[][] rows, float[] frame) {
    if (rows.length == 3) {
      VectorPhases.interleave(rows, frame);
    } else {
      Phases.interleave(rows, frame);
    }
  }

  @Override
  public void slideProducts(
      float[] signal, int now, int[] ages, float[] weights, int edges, float[] sums, int lags) {
    // Three edges at once: a longer list would be a loop too short to pay for itself.
    for (int edge = 0; edge < edges; edge += 3) {
      int firstAt = now - ages[edge];
      int secondAt = edge + 1 < edges ? now - ages[edge + 1] : firstAt;
      int thirdAt = edge + 2 < edges ? now - ages[edge + 2] : firstAt;
      FloatVector first = FloatVector.broadcast(FLOATS, weights[edge] * signal[firstAt]);
      FloatVector second =
          FloatVector.broadcast(
              FLOATS, edge + 1 < edges ? weights[edge + 1] * signal[secondAt] : 0);
      FloatVector third =
          FloatVector.broadcast(FLOATS, edge + 2 < edges ? weights[edge + 2] * signal[thirdAt] : 0);
      for (int lag = 0; lag < lags; lag += LANES) {
        FloatVector sum = fromArray(FLOATS, signal, firstAt + lag).mul(first);
        sum = fromArray(FLOATS, signal, secondAt + lag).fma(second, sum);
        sum = fromArray(FLOATS, signal, thirdAt + lag).fma(third, sum);
        sum.add(fromArray(FLOATS, sums, lag)).intoArray(sums, lag);
      }
    }
  }

  @Override
  public void allPass(AllPass recursion, double[] in, double[] out, int count) {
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

  @Override
  public float sum(float[] values) {
    FloatVector sums = FloatVector.zero(FLOATS);
    int i = 0;
    for (; i <= values.length - LANES; i += LANES) {
      sums = sums.add(fromArray(FLOATS, values, i));
    }
    float sum = sums.reduceLanes(VectorOperators.ADD);
    for (; i < values.length; i++) {
      sum += values[i];
    }
    return sum;
  }

  @Override
  public void blend(float[] to, float kept, float added, float[] from, float constant) {
    FloatVector keeps = FloatVector.broadcast(FLOATS, kept);
    FloatVector adds = FloatVector.broadcast(FLOATS, added);
    FloatVector constants = FloatVector.broadcast(FLOATS, constant);
    int i = 0;
    for (; i <= to.length - LANES; i += LANES) {
      fromArray(FLOATS, to, i)
          .fma(keeps, fromArray(FLOATS, from, i).fma(adds, constants))
          .intoArray(to, i);
    }
    for (; i < to.length; i++) {
      to[i] = kept * to[i] + added * from[i] + constant;
    }
  }

  @Override
  public void weigh(float[] spectrum, float[] gains, float[] out) {
    int n = gains.length;
    for (int i = 0; i < n; i += LANES) {
      FloatVector gain = fromArray(FLOATS, gains, i);
      fromArray(FLOATS, spectrum, i).mul(gain).intoArray(out, i);
      fromArray(FLOATS, spectrum, n + i).mul(gain).intoArray(out, n + i);
    }
  }

  @Override
  public void crossPower(float[] a, float[] b, float[] inPhase, float[] quadrature) {
    int n = inPhase.length;
    for (int i = 0; i < n; i += LANES) {
      FloatVector aRe = fromArray(FLOATS, a, i);
      FloatVector aIm = fromArray(FLOATS, a, n + i);
      FloatVector bRe = fromArray(FLOATS, b, i);
      FloatVector bIm = fromArray(FLOATS, b, n + i);
      aRe.fma(bRe, aIm.mul(bIm)).intoArray(inPhase, i);
      aIm.mul(bRe).sub(aRe.mul(bIm)).intoArray(quadrature, i);
    }
  }

  @Override
  public void forwardFft(FftTwiddles twiddles, float[] data) {
    VectorFft.forward(twiddles, data);
  }

  @Override
  public void inverseFft(FftTwiddles twiddles, float[] data) {
    VectorFft.inverse(twiddles, data);
  }

  @Override
  public void convolve(float[][] inputs, float[][] weights, float[] sum) {
    int n = sum.length / 2;
    for (int i = 0; i < n; i += LANES) {
      FloatVector re = fromArray(FLOATS, sum, i);
      FloatVector im = fromArray(FLOATS, sum, n + i);
      for (int p = 0; p < weights.length; p++) {
        FloatVector xRe = fromArray(FLOATS, inputs[p], i);
        FloatVector xIm = fromArray(FLOATS, inputs[p], n + i);
        FloatVector wRe = fromArray(FLOATS, weights[p], i);
        FloatVector wIm = fromArray(FLOATS, weights[p], n + i);
        re = re.add(xRe.mul(wRe).sub(xIm.mul(wIm)));
        im = im.add(xRe.fma(wIm, xIm.mul(wRe)));
      }
      re.intoArray(sum, i);
      im.intoArray(sum, n + i);
    }
  }

  @Override
  public void convolveAhead(float[][] inputs, float[][] weights, float[][] sums) {
    VectorLookahead.run(inputs, weights, sums);
  }

  @Override
  public void conjugateMultiplyAdd(float[] a, float[] b, float[] sum) {
    int n = sum.length / 2;
    for (int i = 0; i < n; i += LANES) {
      FloatVector aRe = fromArray(FLOATS, a, i);
      FloatVector aIm = fromArray(FLOATS, a, n + i);
      FloatVector bRe = fromArray(FLOATS, b, i);
      FloatVector bIm = fromArray(FLOATS, b, n + i);
      aRe.fma(bRe, aIm.fma(bIm, fromArray(FLOATS, sum, i))).intoArray(sum, i);
      aRe.fma(bIm, fromArray(FLOATS, sum, n + i)).sub(aIm.mul(bRe)).intoArray(sum, n + i);
    }
  }

  @Override
  public void power(float[] spectrum, float[] power) {
    int n = power.length;
    for (int i = 0; i < n; i += LANES) {
      FloatVector re = fromArray(FLOATS, spectrum, i);
      FloatVector im = fromArray(FLOATS, spectrum, n + i);
      re.fma(re, im.mul(im)).intoArray(power, i);
    }
  }

  @Override
  public void productAdd(float[] a, float[] b, float[] sum) {
    for (int i = 0; i < sum.length; i += LANES) {
      fromArray(FLOATS, a, i)
          .fma(fromArray(FLOATS, b, i), fromArray(FLOATS, sum, i))
          .intoArray(sum, i);
    }
  }

  @Override
  public void kalmanPredict(
      int first,
      float[][] inputs,
      float[][] weights,
      float[][] variance,
      float[] shares,
      float[] estimate,
      float[] missed,
      float[] smeared) {
    int n = missed.length;
    for (int i = 0; i < n; i += LANES) {
      FloatVector re = fromArray(FLOATS, estimate, i);
      FloatVector im = fromArray(FLOATS, estimate, n + i);
      FloatVector miss = fromArray(FLOATS, missed, i);
      FloatVector smear = fromArray(FLOATS, smeared, i);
      for (int p = first; p < weights.length; p++) {
        FloatVector xRe = fromArray(FLOATS, inputs[p], i);
        FloatVector xIm = fromArray(FLOATS, inputs[p], n + i);
        FloatVector wRe = fromArray(FLOATS, weights[p], i);
        FloatVector wIm = fromArray(FLOATS, weights[p], n + i);
        re = re.add(xRe.mul(wRe).sub(xIm.mul(wIm)));
        im = im.add(xRe.fma(wIm, xIm.mul(wRe)));
        FloatVector power = xRe.fma(xRe, xIm.mul(xIm));
        miss = power.fma(fromArray(FLOATS, variance[p], i), miss);
        smear = power.fma(FloatVector.broadcast(FLOATS, shares[p]), smear);
      }
      re.intoArray(estimate, i);
      im.intoArray(estimate, n + i);
      miss.intoArray(missed, i);
      smear.intoArray(smeared, i);
    }
  }

  @Override
  public void kalmanStep(
      float[][] inputs,
      float[] scaledError,
      float[] information,
      float processNoise,
      float[] shares,
      float[] doubt,
      float[][] weights,
      float[][] variance) {
    int n = information.length;
    FloatVector noise = FloatVector.broadcast(FLOATS, processNoise);
    for (int p = 0; p < weights.length; p++) {
      float[] x = inputs[p];
      float[] w = weights[p];
      float[] v = variance[p];
      FloatVector share = FloatVector.broadcast(FLOATS, shares[p]);
      for (int i = 0; i < n; i += LANES) {
        FloatVector eRe = fromArray(FLOATS, scaledError, i);
        FloatVector eIm = fromArray(FLOATS, scaledError, n + i);
        FloatVector xRe = fromArray(FLOATS, x, i);
        FloatVector xIm = fromArray(FLOATS, x, n + i);
        FloatVector prior = fromArray(FLOATS, v, i);
        FloatVector re = xRe.fma(eRe, xIm.mul(eIm)).fma(prior, fromArray(FLOATS, w, i));
        FloatVector im = xRe.mul(eIm).sub(xIm.mul(eRe)).fma(prior, fromArray(FLOATS, w, n + i));
        re.intoArray(w, i);
        im.intoArray(w, n + i);
        FloatVector learned =
            xRe.fma(xRe, xIm.mul(xIm)).mul(fromArray(FLOATS, information, i)).mul(prior);
        FloatVector posterior = prior.sub(prior.mul(learned));
        FloatVector moved = re.fma(re, im.mul(im)).sub(posterior).fma(noise, posterior);
        fromArray(FLOATS, doubt, i).fma(share, moved).intoArray(v, i);
      }
    }
  }
}
