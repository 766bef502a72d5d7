package io.unecho.dsp.kernel;

import static io.unecho.dsp.kernel.Vectors.FLOATS;
import static io.unecho.dsp.kernel.Vectors.LANES;
import static io.unecho.dsp.kernel.Vectors.SWAP_1;
import static io.unecho.dsp.kernel.Vectors.SWAP_2;
import static io.unecho.dsp.kernel.Vectors.SWAP_4;
import static io.unecho.dsp.kernel.Vectors.SWAP_8;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;

/**
 * The last stages of {@code RealFft} on the Vector API. They pair lanes, which {@link
 * FftTwiddles#twists} makes the same for every vector. They are written out, because the JIT keeps
 * a vector in a register only within one method, and folds a shuffle only when it is a constant.
 */
final class VectorLaneStages {
  /** By log2 of a stage's distance: each lane's sign, then the two parts of its factor. */
  private static final float[][] STAGES = {stage(1), stage(2), stage(4), stage(8)};

  private static final int LOG_LANES = Integer.numberOfTrailingZeros(LANES);

  private VectorLaneStages() {}

  private static float[] stage(int distance) {
    float[] stage = new float[3 * LANES];
    for (int lane = 0; lane < LANES; lane++) {
      boolean upper = (lane & distance) != 0;
      // The nodes of a level have their roots in bit-reversed order.
      double turn =
          upper
              ? Math.PI * 0x1p-32 * Integer.toUnsignedLong(Integer.reverse(lane / (2 * distance)))
              : 0;
      stage[lane] = upper ? -1 : 1;
      stage[LANES + lane] = (float) Math.cos(turn);
      stage[2 * LANES + lane] = (float) Math.sin(turn);
    }
    return stage;
  }

  static void forward(FftTwiddles twiddles, float[] data) {
    int n = twiddles.bins;
    float[] twist = twiddles.twists[LOG_LANES];
    FloatVector sign1 = fromArray(FLOATS, STAGES[0], 0);
    FloatVector sign2 = fromArray(FLOATS, STAGES[1], 0);
    FloatVector sign4 = fromArray(FLOATS, STAGES[2], 0);
    FloatVector sign8 = fromArray(FLOATS, STAGES[3], 0);
    FloatVector re1 = fromArray(FLOATS, STAGES[0], LANES);
    FloatVector im1 = fromArray(FLOATS, STAGES[0], 2 * LANES);
    FloatVector re2 = fromArray(FLOATS, STAGES[1], LANES);
    FloatVector im2 = fromArray(FLOATS, STAGES[1], 2 * LANES);
    FloatVector re4 = fromArray(FLOATS, STAGES[2], LANES);
    FloatVector im4 = fromArray(FLOATS, STAGES[2], 2 * LANES);
    for (int i = 0; i < n; i += LANES) {
      FloatVector twistRe = fromArray(FLOATS, twist, i);
      FloatVector twistIm = fromArray(FLOATS, twist, n + i);
      FloatVector aRe = fromArray(FLOATS, data, i);
      FloatVector aIm = fromArray(FLOATS, data, n + i);
      FloatVector bRe = aRe.mul(twistRe).sub(aIm.mul(twistIm));
      FloatVector bIm = aRe.fma(twistIm, aIm.mul(twistRe));
      if (LANES > 8) {
        aRe = bRe.fma(sign8, bRe.rearrange(SWAP_8));
        aIm = bIm.fma(sign8, bIm.rearrange(SWAP_8));
        bRe = aRe.mul(re4).sub(aIm.mul(im4));
        bIm = aRe.fma(im4, aIm.mul(re4));
      }
      if (LANES > 4) {
        aRe = bRe.fma(sign4, bRe.rearrange(SWAP_4));
        aIm = bIm.fma(sign4, bIm.rearrange(SWAP_4));
        bRe = aRe.mul(re2).sub(aIm.mul(im2));
        bIm = aRe.fma(im2, aIm.mul(re2));
      }
      aRe = bRe.fma(sign2, bRe.rearrange(SWAP_2));
      aIm = bIm.fma(sign2, bIm.rearrange(SWAP_2));
      bRe = aRe.mul(re1).sub(aIm.mul(im1));
      bIm = aRe.fma(im1, aIm.mul(re1));
      bRe.fma(sign1, bRe.rearrange(SWAP_1)).intoArray(data, i);
      bIm.fma(sign1, bIm.rearrange(SWAP_1)).intoArray(data, n + i);
    }
  }

  static void inverse(FftTwiddles twiddles, float[] data) {
    int n = twiddles.bins;
    float[] twist = twiddles.twists[LOG_LANES];
    FloatVector sign1 = fromArray(FLOATS, STAGES[0], 0);
    FloatVector sign2 = fromArray(FLOATS, STAGES[1], 0);
    FloatVector sign4 = fromArray(FLOATS, STAGES[2], 0);
    FloatVector sign8 = fromArray(FLOATS, STAGES[3], 0);
    FloatVector re1 = fromArray(FLOATS, STAGES[0], LANES);
    FloatVector im1 = fromArray(FLOATS, STAGES[0], 2 * LANES);
    FloatVector re2 = fromArray(FLOATS, STAGES[1], LANES);
    FloatVector im2 = fromArray(FLOATS, STAGES[1], 2 * LANES);
    FloatVector re4 = fromArray(FLOATS, STAGES[2], LANES);
    FloatVector im4 = fromArray(FLOATS, STAGES[2], 2 * LANES);
    FloatVector scale = FloatVector.broadcast(FLOATS, 1f / n);
    for (int i = 0; i < n; i += LANES) {
      FloatVector twistRe = fromArray(FLOATS, twist, i);
      FloatVector twistIm = fromArray(FLOATS, twist, n + i);
      FloatVector aRe = fromArray(FLOATS, data, i).mul(scale);
      FloatVector aIm = fromArray(FLOATS, data, n + i).mul(scale);
      FloatVector bRe = aRe.fma(sign1, aRe.rearrange(SWAP_1));
      FloatVector bIm = aIm.fma(sign1, aIm.rearrange(SWAP_1));
      aRe = bRe.fma(re1, bIm.mul(im1));
      aIm = bIm.mul(re1).sub(bRe.mul(im1));
      bRe = aRe.fma(sign2, aRe.rearrange(SWAP_2));
      bIm = aIm.fma(sign2, aIm.rearrange(SWAP_2));
      if (LANES > 4) {
        aRe = bRe.fma(re2, bIm.mul(im2));
        aIm = bIm.mul(re2).sub(bRe.mul(im2));
        bRe = aRe.fma(sign4, aRe.rearrange(SWAP_4));
        bIm = aIm.fma(sign4, aIm.rearrange(SWAP_4));
      }
      if (LANES > 8) {
        aRe = bRe.fma(re4, bIm.mul(im4));
        aIm = bIm.mul(re4).sub(bRe.mul(im4));
        bRe = aRe.fma(sign8, aRe.rearrange(SWAP_8));
        bIm = aIm.fma(sign8, aIm.rearrange(SWAP_8));
      }
      bRe.fma(twistRe, bIm.mul(twistIm)).intoArray(data, i);
      bIm.mul(twistRe).sub(bRe.mul(twistIm)).intoArray(data, n + i);
    }
  }
}
