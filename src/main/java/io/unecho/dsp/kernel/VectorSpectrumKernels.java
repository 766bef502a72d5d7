package io.unecho.dsp.kernel;

import static io.unecho.dsp.kernel.Vectors.FLOATS;
import static io.unecho.dsp.kernel.Vectors.LANES;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;

/** {@link SpectrumKernels} on the Vector API. */
interface VectorSpectrumKernels extends SpectrumKernels {
  @Override
  default void forwardFft(FftTwiddles twiddles, float[] data) {
    int half = twiddles.bins / 2;
    for (; half >= 2 * LANES; half /= 4) {
      VectorWideStages.forwardTwo(twiddles, data, half / 2);
    }
    if (half == LANES) {
      VectorWideStages.forwardOne(twiddles, data, half);
    }
    VectorLaneStages.forward(twiddles, data);
  }

  @Override
  default void inverseFft(FftTwiddles twiddles, float[] data) {
    VectorLaneStages.inverse(twiddles, data);
    int half = LANES;
    for (; 2 * half < twiddles.bins; half *= 4) {
      VectorWideStages.inverseTwo(twiddles, data, half);
    }
    if (half < twiddles.bins) {
      VectorWideStages.inverseOne(twiddles, data, half);
    }
  }

  @Override
  default void power(float[] spectrum, float[] power) {
    int n = power.length;
    for (int i = 0; i < n; i += LANES) {
      FloatVector re = fromArray(FLOATS, spectrum, i);
      FloatVector im = fromArray(FLOATS, spectrum, n + i);
      re.fma(re, im.mul(im)).intoArray(power, i);
    }
  }

  @Override
  default void weigh(float[] spectrum, float[] gains, float[] out) {
    int n = gains.length;
    for (int i = 0; i < n; i += LANES) {
      FloatVector gain = fromArray(FLOATS, gains, i);
      fromArray(FLOATS, spectrum, i).mul(gain).intoArray(out, i);
      fromArray(FLOATS, spectrum, n + i).mul(gain).intoArray(out, n + i);
    }
  }

  @Override
  default void crossPower(float[] a, float[] b, float[] inPhase, float[] quadrature) {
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
  default void conjugateMultiplyAdd(float[] a, float[] b, float[] sum) {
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
  default void convolve(float[][] inputs, float[][] weights, float[] sum) {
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
  default void convolveAhead(float[][] inputs, float[][] weights, float[][] sums) {
    VectorLookahead.run(inputs, weights, sums);
  }

  @Override
  default void kalmanPredict(
      int first,
      float[][] inputs,
      float[][] weights,
      float[][] variance,
      float[] shares,
      float[] estimate,
      float[] residualPower,
      float[] farPower) {
    int n = residualPower.length;
    for (int i = 0; i < n; i += LANES) {
      FloatVector re = fromArray(FLOATS, estimate, i);
      FloatVector im = fromArray(FLOATS, estimate, n + i);
      FloatVector miss = fromArray(FLOATS, residualPower, i);
      FloatVector smear = fromArray(FLOATS, farPower, i);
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
      miss.intoArray(residualPower, i);
      smear.intoArray(farPower, i);
    }
  }

  @Override
  default void kalmanStep(
      float[][] inputs,
      float[] scaledError,
      float[] information,
      float processNoise,
      float[] shares,
      float[] addedVariance,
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
        fromArray(FLOATS, addedVariance, i).fma(share, moved).intoArray(v, i);
      }
    }
  }
}
