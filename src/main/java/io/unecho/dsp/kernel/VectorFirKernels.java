package io.unecho.dsp.kernel;

import static io.unecho.dsp.kernel.Vectors.FLOATS;
import static io.unecho.dsp.kernel.Vectors.LANES;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;

/** {@link FirKernels} on the Vector API. */
interface VectorFirKernels extends FirKernels, RowKernels {
  @Override
  default void correlate(
      float[] taps,
      int tapsAt,
      int tapCount,
      float[] in,
      int inAt,
      float[] out,
      int outAt,
      int count) {
    int i = 0;
    for (; count - i >= 8 * LANES; i += 8 * LANES) {
      VectorFir.eight(taps, tapsAt, tapCount, in, inAt + i, out, outAt + i);
    }
    for (; count - i >= LANES; i += LANES) {
      VectorFir.one(taps, tapsAt, tapCount, in, inAt + i, out, outAt + i);
    }
    for (; i < count; i++) {
      out[outAt + i] = dot(taps, tapsAt, in, inAt + i, tapCount);
    }
  }

  @Override
  default void slideProducts(
      float[] signal, int now, int[] ages, float[] weights, int edges, float[] sums, int lags) {
    // Four edges at once: a longer list would be a loop too short to pay for itself.
    for (int edge = 0; edge < edges; edge += 4) {
      int firstAt = now - ages[edge];
      int secondAt = edge + 1 < edges ? now - ages[edge + 1] : firstAt;
      int thirdAt = edge + 2 < edges ? now - ages[edge + 2] : firstAt;
      int fourthAt = edge + 3 < edges ? now - ages[edge + 3] : firstAt;
      FloatVector first = FloatVector.broadcast(FLOATS, weights[edge] * signal[firstAt]);
      FloatVector second =
          FloatVector.broadcast(
              FLOATS, edge + 1 < edges ? weights[edge + 1] * signal[secondAt] : 0);
      FloatVector third =
          FloatVector.broadcast(FLOATS, edge + 2 < edges ? weights[edge + 2] * signal[thirdAt] : 0);
      FloatVector fourth =
          FloatVector.broadcast(
              FLOATS, edge + 3 < edges ? weights[edge + 3] * signal[fourthAt] : 0);
      for (int lag = 0; lag < lags; lag += LANES) {
        FloatVector sum = fromArray(FLOATS, signal, firstAt + lag).mul(first);
        sum = fromArray(FLOATS, signal, secondAt + lag).fma(second, sum);
        sum = fromArray(FLOATS, signal, thirdAt + lag).fma(third, sum);
        sum = fromArray(FLOATS, signal, fourthAt + lag).fma(fourth, sum);
        sum.add(fromArray(FLOATS, sums, lag)).intoArray(sums, lag);
      }
    }
  }

  @Override
  default void deal(float[] frame, float[][] rows) {
    if (rows.length == 3) {
      VectorPhases.deal(frame, rows);
    } else {
      Phases.deal(frame, rows);
    }
  }

  @Override
  default void interleave(float[][] rows, float[] frame) {
    if (rows.length == 3) {
      VectorPhases.interleave(rows, frame);
    } else {
      Phases.interleave(rows, frame);
    }
  }
}
