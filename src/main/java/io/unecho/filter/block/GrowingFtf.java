package io.unecho.filter.block;

import io.unecho.dsp.kernel.FtfPass;
import io.unecho.dsp.kernel.Kernels;
import java.util.Arrays;

/**
 * {@link GrowingRls} on a delay line. It is also the fast Newton transversal filter with a
 * predictor as long as the filter.
 *
 * <p>A pass covers the last regressor, in entries 0 to M - 1, and the new one, in entries 1 to M.
 * So v, the backward predictor and the weights leave entry 0 unused.
 */
final class GrowingFtf extends GrowingRls {
  private final FtfPass pass;
  private final int taps;

  GrowingFtf(int taps) {
    this.taps = taps;
    pass = new FtfPass(taps, taps);
  }

  @Override
  public int order() {
    return taps;
  }

  @Override
  public int span() {
    return taps;
  }

  @Override
  public int cost() {
    return taps;
  }

  @Override
  public void clear() {
    Arrays.fill(pass.input, 0);
    pass.at = 0;
  }

  @Override
  public void pass(float[] input) {
    for (float sample : input) {
      pass.input[pass.at + taps] = sample;
      slide();
    }
  }

  private void slide() {
    if (++pass.at + taps == pass.input.length) {
      System.arraycopy(pass.input, pass.at, pass.input, 0, taps);
      pass.at = 0;
    }
  }

  @Override
  double open(double scale) {
    Arrays.fill(pass.forward, 0);
    Arrays.fill(pass.backward, 0);
    Arrays.fill(pass.weights, 0);
    for (int j = 0; j < taps; j++) {
      pass.start[j] = scale * pass.input[pass.at + j];
      pass.gain[j + 1] = pass.start[j];
    }
    System.arraycopy(pass.input, pass.at, pass.first, 1, taps);
    pass.forwardProduct = 0;
    pass.weightsProduct = 0;
    return Kernels.BEST.dot(pass.input, pass.at, pass.input, pass.at, taps);
  }

  @Override
  double overlap() {
    return pass.firstProduct + pass.first[taps] * pass.gain[taps];
  }

  @Override
  double prediction() {
    return pass.forwardProduct;
  }

  @Override
  double extend(
      double input,
      double startToGain,
      double gainToStart,
      double forwardToGain,
      double gainToForward) {
    pass.input[pass.at + taps] = input;
    pass.startToGain = startToGain;
    pass.gainToStart = gainToStart;
    pass.forwardToGain = forwardToGain;
    pass.gainToForward = gainToForward;
    return pass.gain[1] + startToGain * pass.start[0] + forwardToGain * pass.forward[0];
  }

  @Override
  double estimate() {
    return pass.weightsProduct + pass.weights[taps] * pass.input[pass.at + taps];
  }

  @Override
  void finish(double nu, double gainToBackward, double gainToWeights) {
    pass.backwardToGain = nu;
    pass.gainToBackward = gainToBackward;
    pass.gainToWeights = gainToWeights;
    // So the unused entry's gain comes to zero, and adds nothing to the weights.
    pass.backward[0] = -1;
    pass.weights[0] = 0;
    Kernels.BEST.ftfPass(pass);
    double newest = nu * pass.backward[taps] - pass.forwardToGain;
    pass.gain[taps] = newest;
    pass.backward[taps] += gainToBackward * newest;
    pass.weights[taps] += gainToWeights * newest;
    slide();
  }

  @Override
  public void readPath(float[] path) {
    for (int tap = 0; tap < path.length; tap++) {
      path[tap] = tap < taps ? (float) pass.weights[taps - tap] : 0;
    }
  }
}
