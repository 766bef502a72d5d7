package io.unecho.dsp.kernel;

import static io.unecho.dsp.kernel.Vectors.DOUBLES;
import static io.unecho.dsp.kernel.Vectors.DOUBLE_LANES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/** {@link FtfPass} on the Vector API. */
final class VectorFtf {

  /**
   * The launcher has each array start on a cache line, and its header leaves room for so many
   * doubles. Vectors that start after those straddle no lines, which saves a third of the time.
   */
  private static final int BEFORE_CACHE_LINE = 6;

  private VectorFtf() {}

  static void run(FtfPass pass) {
    DoubleVector startToGain = broadcast(DOUBLES, pass.startToGain);
    DoubleVector gainToStart = broadcast(DOUBLES, pass.gainToStart);
    DoubleVector forwardToGain = broadcast(DOUBLES, pass.forwardToGain);
    DoubleVector gainToForward = broadcast(DOUBLES, pass.gainToForward);
    DoubleVector backwardToGain = broadcast(DOUBLES, pass.backwardToGain);
    DoubleVector gainToBackward = broadcast(DOUBLES, pass.gainToBackward);
    DoubleVector gainToWeights = broadcast(DOUBLES, pass.gainToWeights);
    DoubleVector firstSum = DoubleVector.zero(DOUBLES);
    DoubleVector forwardSum = firstSum;
    DoubleVector weightsSum = firstSum;
    int at = pass.at;
    int head = Math.min(BEFORE_CACHE_LINE, pass.taps);
    int j = head;
    pass.begin(head);
    for (; j <= pass.taps - DOUBLE_LANES; j += DOUBLE_LANES) {
      DoubleVector old = fromArray(DOUBLES, pass.gain, j + 1);
      DoubleVector next = fromArray(DOUBLES, pass.input, at + j + 1);
      DoubleVector start = fromArray(DOUBLES, pass.start, j);
      DoubleVector forward = fromArray(DOUBLES, pass.forward, j);
      DoubleVector backward = fromArray(DOUBLES, pass.backward, j);
      DoubleVector weights = fromArray(DOUBLES, pass.weights, j);
      DoubleVector unstarted = start.fma(startToGain, old);
      DoubleVector fresh = backward.fma(backwardToGain, forward.fma(forwardToGain, unstarted));
      start = old.fma(gainToStart, start);
      forward = unstarted.fma(gainToForward, forward);
      weights = fresh.fma(gainToWeights, weights);
      fresh.intoArray(pass.gain, j);
      start.intoArray(pass.start, j);
      forward.intoArray(pass.forward, j);
      fresh.fma(gainToBackward, backward).intoArray(pass.backward, j);
      weights.intoArray(pass.weights, j);
      firstSum = fresh.fma(fromArray(DOUBLES, pass.first, j), firstSum);
      forwardSum = forward.fma(next, forwardSum);
      weightsSum = weights.fma(next, weightsSum);
    }
    pass.firstProduct += firstSum.reduceLanes(VectorOperators.ADD);
    pass.forwardProduct += forwardSum.reduceLanes(VectorOperators.ADD);
    pass.weightsProduct += weightsSum.reduceLanes(VectorOperators.ADD);
    pass.run(j, pass.taps);
  }
}
