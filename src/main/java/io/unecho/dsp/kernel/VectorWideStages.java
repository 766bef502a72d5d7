package io.unecho.dsp.kernel;

import static io.unecho.dsp.kernel.Vectors.FLOATS;
import static io.unecho.dsp.kernel.Vectors.LANES;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;

/**
 * The stages of {@code RealFft} that pair whole vectors. Their time goes into loads and stores, so
 * they run two at a time where they can.
 */
final class VectorWideStages {
  private VectorWideStages() {}

  static void forwardOne(FftTwiddles twiddles, float[] data, int half) {
    int n = twiddles.bins;
    int shift = Integer.numberOfTrailingZeros(half);
    for (int pair = 0; pair < n / 2; pair += LANES) {
      int low = pair + (pair & -half);
      int high = low + half;
      int node = (n / 2 + pair) >> shift;
      FloatVector wRe = broadcast(FLOATS, twiddles.nodeRe[node]);
      FloatVector wIm = broadcast(FLOATS, twiddles.nodeIm[node]);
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

  static void inverseOne(FftTwiddles twiddles, float[] data, int half) {
    int n = twiddles.bins;
    int shift = Integer.numberOfTrailingZeros(half);
    for (int pair = 0; pair < n / 2; pair += LANES) {
      int low = pair + (pair & -half);
      int high = low + half;
      int node = (n / 2 + pair) >> shift;
      FloatVector wRe = broadcast(FLOATS, twiddles.nodeRe[node]);
      FloatVector wIm = broadcast(FLOATS, twiddles.nodeIm[node]);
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

  static void forwardTwo(FftTwiddles twiddles, float[] data, int quarter) {
    int n = twiddles.bins;
    int shift = Integer.numberOfTrailingZeros(quarter);
    for (int group = 0; group < n / 4; group += LANES) {
      int a = group + 3 * (group & -quarter);
      int b = a + quarter;
      int c = b + quarter;
      int d = c + quarter;
      int node = (n / 4 + group) >> shift;
      FloatVector aRe = fromArray(FLOATS, data, a);
      FloatVector aIm = fromArray(FLOATS, data, n + a);
      FloatVector bRe = fromArray(FLOATS, data, b);
      FloatVector bIm = fromArray(FLOATS, data, n + b);
      FloatVector cRe = fromArray(FLOATS, data, c);
      FloatVector cIm = fromArray(FLOATS, data, n + c);
      FloatVector dRe = fromArray(FLOATS, data, d);
      FloatVector dIm = fromArray(FLOATS, data, n + d);
      FloatVector wRe = broadcast(FLOATS, twiddles.nodeRe[node]);
      FloatVector wIm = broadcast(FLOATS, twiddles.nodeIm[node]);
      FloatVector re = cRe.mul(wRe).sub(cIm.mul(wIm));
      FloatVector im = cRe.fma(wIm, cIm.mul(wRe));
      cRe = aRe.sub(re);
      cIm = aIm.sub(im);
      aRe = aRe.add(re);
      aIm = aIm.add(im);
      re = dRe.mul(wRe).sub(dIm.mul(wIm));
      im = dRe.fma(wIm, dIm.mul(wRe));
      dRe = bRe.sub(re);
      dIm = bIm.sub(im);
      bRe = bRe.add(re);
      bIm = bIm.add(im);
      wRe = broadcast(FLOATS, twiddles.nodeRe[2 * node]);
      wIm = broadcast(FLOATS, twiddles.nodeIm[2 * node]);
      re = bRe.mul(wRe).sub(bIm.mul(wIm));
      im = bRe.fma(wIm, bIm.mul(wRe));
      aRe.sub(re).intoArray(data, b);
      aIm.sub(im).intoArray(data, n + b);
      aRe.add(re).intoArray(data, a);
      aIm.add(im).intoArray(data, n + a);
      wRe = broadcast(FLOATS, twiddles.nodeRe[2 * node + 1]);
      wIm = broadcast(FLOATS, twiddles.nodeIm[2 * node + 1]);
      re = dRe.mul(wRe).sub(dIm.mul(wIm));
      im = dRe.fma(wIm, dIm.mul(wRe));
      cRe.sub(re).intoArray(data, d);
      cIm.sub(im).intoArray(data, n + d);
      cRe.add(re).intoArray(data, c);
      cIm.add(im).intoArray(data, n + c);
    }
  }

  static void inverseTwo(FftTwiddles twiddles, float[] data, int quarter) {
    int n = twiddles.bins;
    int shift = Integer.numberOfTrailingZeros(quarter);
    for (int group = 0; group < n / 4; group += LANES) {
      int a = group + 3 * (group & -quarter);
      int b = a + quarter;
      int c = b + quarter;
      int d = c + quarter;
      int node = (n / 4 + group) >> shift;
      FloatVector aRe = fromArray(FLOATS, data, a);
      FloatVector aIm = fromArray(FLOATS, data, n + a);
      FloatVector bRe = fromArray(FLOATS, data, b);
      FloatVector bIm = fromArray(FLOATS, data, n + b);
      FloatVector cRe = fromArray(FLOATS, data, c);
      FloatVector cIm = fromArray(FLOATS, data, n + c);
      FloatVector dRe = fromArray(FLOATS, data, d);
      FloatVector dIm = fromArray(FLOATS, data, n + d);
      FloatVector wRe = broadcast(FLOATS, twiddles.nodeRe[2 * node]);
      FloatVector wIm = broadcast(FLOATS, twiddles.nodeIm[2 * node]);
      FloatVector re = aRe.sub(bRe);
      FloatVector im = aIm.sub(bIm);
      aRe = aRe.add(bRe);
      aIm = aIm.add(bIm);
      bRe = re.fma(wRe, im.mul(wIm));
      bIm = im.mul(wRe).sub(re.mul(wIm));
      wRe = broadcast(FLOATS, twiddles.nodeRe[2 * node + 1]);
      wIm = broadcast(FLOATS, twiddles.nodeIm[2 * node + 1]);
      re = cRe.sub(dRe);
      im = cIm.sub(dIm);
      cRe = cRe.add(dRe);
      cIm = cIm.add(dIm);
      dRe = re.fma(wRe, im.mul(wIm));
      dIm = im.mul(wRe).sub(re.mul(wIm));
      wRe = broadcast(FLOATS, twiddles.nodeRe[node]);
      wIm = broadcast(FLOATS, twiddles.nodeIm[node]);
      re = aRe.sub(cRe);
      im = aIm.sub(cIm);
      aRe.add(cRe).intoArray(data, a);
      aIm.add(cIm).intoArray(data, n + a);
      re.fma(wRe, im.mul(wIm)).intoArray(data, c);
      im.mul(wRe).sub(re.mul(wIm)).intoArray(data, n + c);
      re = bRe.sub(dRe);
      im = bIm.sub(dIm);
      bRe.add(dRe).intoArray(data, b);
      bIm.add(dIm).intoArray(data, n + b);
      re.fma(wRe, im.mul(wIm)).intoArray(data, d);
      im.mul(wRe).sub(re.mul(wIm)).intoArray(data, n + d);
    }
  }
}
