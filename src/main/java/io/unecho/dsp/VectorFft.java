package io.unecho.dsp;

import static io.unecho.dsp.VectorKernels.FLOATS;
import static io.unecho.dsp.VectorKernels.LANES;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorShuffle;

/**
 * {@link RealFft}'s butterflies on the Vector API. Wide stages pair whole vectors, and the last
 * ones pair lanes. Those are written out, because the JIT keeps a vector in a register only within
 * one method, and folds a shuffle only when it is a constant.
 */
final class VectorFft {
  private static final VectorShuffle<Float> SWAP_1 = swap(1);
  private static final VectorShuffle<Float> SWAP_2 = swap(2);
  private static final VectorShuffle<Float> SWAP_4 = swap(4);
  private static final VectorShuffle<Float> SWAP_8 = swap(8);
  private static final FloatVector SIGN_1 = sign(1);
  private static final FloatVector SIGN_2 = sign(2);
  private static final FloatVector SIGN_4 = sign(4);
  private static final FloatVector SIGN_8 = sign(8);

  private VectorFft() {}

  private static VectorShuffle<Float> swap(int distance) {
    int[] partners = new int[LANES];
    for (int lane = 0; lane < LANES; lane++) {
      partners[lane] = (lane ^ distance) % LANES;
    }
    return VectorShuffle.fromArray(FLOATS, partners, 0);
  }

  private static FloatVector sign(int distance) {
    float[] signs = new float[LANES];
    for (int lane = 0; lane < LANES; lane++) {
      signs[lane] = (lane & distance) == 0 ? 1 : -1;
    }
    return fromArray(FLOATS, signs, 0);
  }

  static void forward(FftTwiddles twiddles, float[] data) {
    for (int half = twiddles.bins / 2; half >= LANES; half /= 2) {
      forwardWide(twiddles, data, half);
    }
    forwardInLanes(twiddles, data);
  }

  static void inverse(FftTwiddles twiddles, float[] data) {
    inverseInLanes(twiddles, data);
    for (int half = LANES; half < twiddles.bins; half *= 2) {
      inverseWide(twiddles, data, half);
    }
  }

  private static void forwardWide(FftTwiddles twiddles, float[] data, int half) {
    int n = twiddles.bins;
    int shift = Integer.numberOfTrailingZeros(half);
    for (int pair = 0; pair < n / 2; pair += LANES) {
      int low = pair + (pair & -half);
      int high = low + half;
      int node = (n / 2 + pair) >> shift;
      FloatVector wRe = FloatVector.broadcast(FLOATS, twiddles.nodeRe[node]);
      FloatVector wIm = FloatVector.broadcast(FLOATS, twiddles.nodeIm[node]);
      FloatVector highRe = fromArray(FLOATS, data, high);
      FloatVector highIm = fromArray(FLOATS, data, n + high);
      FloatVector lowRe = fromArray(FLOATS, data, low);
      FloatVector lowIm = fromArray(FLOATS, data, n + low);
      FloatVector re = highRe.mul(wRe).sub(highIm.mul(wIm));
      FloatVector im = highRe.fma(wIm, highIm.mul(wRe));
      lowRe.add(re).intoArray(data, low);
      lowIm.add(im).intoArray(data, n + low);
      lowRe.sub(re).intoArray(data, high);
      lowIm.sub(im).intoArray(data, n + high);
    }
  }

  private static void inverseWide(FftTwiddles twiddles, float[] data, int half) {
    int n = twiddles.bins;
    int shift = Integer.numberOfTrailingZeros(half);
    for (int pair = 0; pair < n / 2; pair += LANES) {
      int low = pair + (pair & -half);
      int high = low + half;
      int node = (n / 2 + pair) >> shift;
      FloatVector wRe = FloatVector.broadcast(FLOATS, twiddles.nodeRe[node]);
      FloatVector wIm = FloatVector.broadcast(FLOATS, twiddles.nodeIm[node]);
      FloatVector highRe = fromArray(FLOATS, data, high);
      FloatVector highIm = fromArray(FLOATS, data, n + high);
      FloatVector lowRe = fromArray(FLOATS, data, low);
      FloatVector lowIm = fromArray(FLOATS, data, n + low);
      FloatVector re = lowRe.sub(highRe);
      FloatVector im = lowIm.sub(highIm);
      lowRe.add(highRe).intoArray(data, low);
      lowIm.add(highIm).intoArray(data, n + low);
      re.fma(wRe, im.mul(wIm)).intoArray(data, high);
      im.mul(wRe).sub(re.mul(wIm)).intoArray(data, n + high);
    }
  }

  private static void forwardInLanes(FftTwiddles twiddles, float[] data) {
    int n = twiddles.bins;
    float[] by1 = twiddles.laneFactors[0];
    float[] by2 = twiddles.laneFactors[1];
    float[] by4 = twiddles.laneFactors[2];
    float[] by8 = twiddles.laneFactors[3];
    for (int i = 0; i < n; i += LANES) {
      FloatVector re = fromArray(FLOATS, data, i);
      FloatVector im = fromArray(FLOATS, data, n + i);
      if (LANES > 8) {
        FloatVector wRe = fromArray(FLOATS, by8, i);
        FloatVector wIm = fromArray(FLOATS, by8, n + i);
        FloatVector turnedRe = re.mul(wRe).sub(im.mul(wIm));
        FloatVector turnedIm = re.fma(wIm, im.mul(wRe));
        re = turnedRe.fma(SIGN_8, turnedRe.rearrange(SWAP_8));
        im = turnedIm.fma(SIGN_8, turnedIm.rearrange(SWAP_8));
      }
      if (LANES > 4) {
        FloatVector wRe = fromArray(FLOATS, by4, i);
        FloatVector wIm = fromArray(FLOATS, by4, n + i);
        FloatVector turnedRe = re.mul(wRe).sub(im.mul(wIm));
        FloatVector turnedIm = re.fma(wIm, im.mul(wRe));
        re = turnedRe.fma(SIGN_4, turnedRe.rearrange(SWAP_4));
        im = turnedIm.fma(SIGN_4, turnedIm.rearrange(SWAP_4));
      }
      if (LANES > 2) {
        FloatVector wRe = fromArray(FLOATS, by2, i);
        FloatVector wIm = fromArray(FLOATS, by2, n + i);
        FloatVector turnedRe = re.mul(wRe).sub(im.mul(wIm));
        FloatVector turnedIm = re.fma(wIm, im.mul(wRe));
        re = turnedRe.fma(SIGN_2, turnedRe.rearrange(SWAP_2));
        im = turnedIm.fma(SIGN_2, turnedIm.rearrange(SWAP_2));
      }
      if (LANES > 1) {
        FloatVector wRe = fromArray(FLOATS, by1, i);
        FloatVector wIm = fromArray(FLOATS, by1, n + i);
        FloatVector turnedRe = re.mul(wRe).sub(im.mul(wIm));
        FloatVector turnedIm = re.fma(wIm, im.mul(wRe));
        re = turnedRe.fma(SIGN_1, turnedRe.rearrange(SWAP_1));
        im = turnedIm.fma(SIGN_1, turnedIm.rearrange(SWAP_1));
      }
      re.intoArray(data, i);
      im.intoArray(data, n + i);
    }
  }

  private static void inverseInLanes(FftTwiddles twiddles, float[] data) {
    int n = twiddles.bins;
    float[] by1 = twiddles.laneFactors[0];
    float[] by2 = twiddles.laneFactors[1];
    float[] by4 = twiddles.laneFactors[2];
    float[] by8 = twiddles.laneFactors[3];
    FloatVector scale = FloatVector.broadcast(FLOATS, 1f / n);
    for (int i = 0; i < n; i += LANES) {
      FloatVector re = fromArray(FLOATS, data, i).mul(scale);
      FloatVector im = fromArray(FLOATS, data, n + i).mul(scale);
      if (LANES > 1) {
        FloatVector wRe = fromArray(FLOATS, by1, i);
        FloatVector wIm = fromArray(FLOATS, by1, n + i);
        FloatVector sumRe = re.fma(SIGN_1, re.rearrange(SWAP_1));
        FloatVector sumIm = im.fma(SIGN_1, im.rearrange(SWAP_1));
        re = sumRe.fma(wRe, sumIm.mul(wIm));
        im = sumIm.mul(wRe).sub(sumRe.mul(wIm));
      }
      if (LANES > 2) {
        FloatVector wRe = fromArray(FLOATS, by2, i);
        FloatVector wIm = fromArray(FLOATS, by2, n + i);
        FloatVector sumRe = re.fma(SIGN_2, re.rearrange(SWAP_2));
        FloatVector sumIm = im.fma(SIGN_2, im.rearrange(SWAP_2));
        re = sumRe.fma(wRe, sumIm.mul(wIm));
        im = sumIm.mul(wRe).sub(sumRe.mul(wIm));
      }
      if (LANES > 4) {
        FloatVector wRe = fromArray(FLOATS, by4, i);
        FloatVector wIm = fromArray(FLOATS, by4, n + i);
        FloatVector sumRe = re.fma(SIGN_4, re.rearrange(SWAP_4));
        FloatVector sumIm = im.fma(SIGN_4, im.rearrange(SWAP_4));
        re = sumRe.fma(wRe, sumIm.mul(wIm));
        im = sumIm.mul(wRe).sub(sumRe.mul(wIm));
      }
      if (LANES > 8) {
        FloatVector wRe = fromArray(FLOATS, by8, i);
        FloatVector wIm = fromArray(FLOATS, by8, n + i);
        FloatVector sumRe = re.fma(SIGN_8, re.rearrange(SWAP_8));
        FloatVector sumIm = im.fma(SIGN_8, im.rearrange(SWAP_8));
        re = sumRe.fma(wRe, sumIm.mul(wIm));
        im = sumIm.mul(wRe).sub(sumRe.mul(wIm));
      }
      re.intoArray(data, i);
      im.intoArray(data, n + i);
    }
  }
}
