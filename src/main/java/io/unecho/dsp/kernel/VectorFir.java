package io.unecho.dsp.kernel;

import static io.unecho.dsp.kernel.Vectors.FLOATS;
import static io.unecho.dsp.kernel.Vectors.LANES;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;

/**
 * The pieces of {@link FirKernels#correlate} on the Vector API, each for so many vectors of output.
 */
final class VectorFir {
  private VectorFir() {}

  /** Eight sums at once hide the latency of the multiply-add. */
  static void eight(
      float[] taps, int tapsAt, int tapCount, float[] in, int inAt, float[] out, int outAt) {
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
      int at = inAt + m;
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
      int at = inAt + m;
      sum0 = fromArray(FLOATS, in, at).fma(tap, sum0);
      sum1 = fromArray(FLOATS, in, at + LANES).fma(tap, sum1);
      sum2 = fromArray(FLOATS, in, at + 2 * LANES).fma(tap, sum2);
      sum3 = fromArray(FLOATS, in, at + 3 * LANES).fma(tap, sum3);
      sum4 = fromArray(FLOATS, in, at + 4 * LANES).fma(tap, sum4);
      sum5 = fromArray(FLOATS, in, at + 5 * LANES).fma(tap, sum5);
      sum6 = fromArray(FLOATS, in, at + 6 * LANES).fma(tap, sum6);
      sum7 = fromArray(FLOATS, in, at + 7 * LANES).fma(tap, sum7);
    }
    sum0.intoArray(out, outAt);
    sum1.intoArray(out, outAt + LANES);
    sum2.intoArray(out, outAt + 2 * LANES);
    sum3.intoArray(out, outAt + 3 * LANES);
    sum4.intoArray(out, outAt + 4 * LANES);
    sum5.intoArray(out, outAt + 5 * LANES);
    sum6.intoArray(out, outAt + 6 * LANES);
    sum7.intoArray(out, outAt + 7 * LANES);
  }

  static void one(
      float[] taps, int tapsAt, int tapCount, float[] in, int inAt, float[] out, int outAt) {
    FloatVector even = FloatVector.zero(FLOATS);
    FloatVector odd =
        FloatVector.broadcast(FLOATS, tapCount % 2 * taps[tapsAt]).mul(fromArray(FLOATS, in, inAt));
    // Two sums, and additions in place of multiply-adds, quarter the wait for the last turn.
    for (int m = tapCount % 2; m < tapCount; m += 2) {
      even =
          even.add(
              fromArray(FLOATS, in, inAt + m).mul(FloatVector.broadcast(FLOATS, taps[tapsAt + m])));
      odd =
          odd.add(
              fromArray(FLOATS, in, inAt + m + 1)
                  .mul(FloatVector.broadcast(FLOATS, taps[tapsAt + m + 1])));
    }
    even.add(odd).intoArray(out, outAt);
  }
}
