package io.unecho.dsp.kernel;

import static io.unecho.dsp.kernel.Vectors.FLOATS;
import static io.unecho.dsp.kernel.Vectors.LANES;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;

/** {@link Kernels#convolveAhead} on the Vector API. The inputs slide through registers. */
final class VectorLookahead {
  private VectorLookahead() {}

  static void run(float[][] inputs, float[][] weights, float[][] sums) {
    int n = sums[0].length / 2;
    for (int i = 0; i < n; i += LANES) {
      FloatVector re0 = FloatVector.zero(FLOATS);
      FloatVector im0 = re0;
      FloatVector re1 = FloatVector.zero(FLOATS);
      FloatVector im1 = re1;
      FloatVector re2 = FloatVector.zero(FLOATS);
      FloatVector im2 = re2;
      FloatVector re3 = FloatVector.zero(FLOATS);
      FloatVector im3 = re3;
      FloatVector xRe1 = fromArray(FLOATS, inputs[3], i);
      FloatVector xIm1 = fromArray(FLOATS, inputs[3], n + i);
      FloatVector xRe2 = fromArray(FLOATS, inputs[2], i);
      FloatVector xIm2 = fromArray(FLOATS, inputs[2], n + i);
      FloatVector xRe3 = fromArray(FLOATS, inputs[1], i);
      FloatVector xIm3 = fromArray(FLOATS, inputs[1], n + i);
      for (int p = SpectrumKernels.AHEAD_BLOCKS; p < weights.length; p++) {
        FloatVector xRe0 = fromArray(FLOATS, inputs[p], i);
        FloatVector xIm0 = fromArray(FLOATS, inputs[p], n + i);
        FloatVector wRe = fromArray(FLOATS, weights[p], i);
        FloatVector wIm = fromArray(FLOATS, weights[p], n + i);
        FloatVector negated = wIm.neg();
        re0 = xRe0.fma(wRe, xIm0.fma(negated, re0));
        im0 = xRe0.fma(wIm, xIm0.fma(wRe, im0));
        re1 = xRe1.fma(wRe, xIm1.fma(negated, re1));
        im1 = xRe1.fma(wIm, xIm1.fma(wRe, im1));
        re2 = xRe2.fma(wRe, xIm2.fma(negated, re2));
        im2 = xRe2.fma(wIm, xIm2.fma(wRe, im2));
        re3 = xRe3.fma(wRe, xIm3.fma(negated, re3));
        im3 = xRe3.fma(wIm, xIm3.fma(wRe, im3));
        xRe3 = xRe2;
        xIm3 = xIm2;
        xRe2 = xRe1;
        xIm2 = xIm1;
        xRe1 = xRe0;
        xIm1 = xIm0;
      }
      re0.intoArray(sums[0], i);
      im0.intoArray(sums[0], n + i);
      re1.intoArray(sums[1], i);
      im1.intoArray(sums[1], n + i);
      re2.intoArray(sums[2], i);
      im2.intoArray(sums[2], n + i);
      re3.intoArray(sums[3], i);
      im3.intoArray(sums[3], n + i);
    }
  }
}
