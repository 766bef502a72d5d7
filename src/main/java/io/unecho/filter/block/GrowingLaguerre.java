package io.unecho.filter.block;

import io.unecho.dsp.LaguerreNetwork;
import io.unecho.dsp.kernel.Kernels;
import java.util.Arrays;

/** {@link GrowingRls} on a Laguerre network. */
final class GrowingLaguerre extends GrowingRls {
  private static final Kernels KERNELS = Kernels.BEST;

  /** A section's work over a tap's, as measured. */
  private static final int SECTION_COST = 3;

  /** Added to the input, so that the chain's head does not turn denormal in silence. */
  private static final double BIAS = 1e-30;

  private final LaguerreNetwork network;
  private final int order;
  private final double[] regressor;
  private final double[] gain;
  private final double[] extended;
  private final double[] first;
  private final double[] start;
  private final double[] forward;
  private final double[] backward;
  private final double[] weights;

  GrowingLaguerre(double[] poles) {
    network = new LaguerreNetwork(poles);
    order = poles.length;
    regressor = new double[order + 1];
    gain = new double[order + 1];
    extended = new double[order + 1];
    first = new double[order];
    start = new double[order];
    forward = new double[order];
    backward = new double[order];
    weights = new double[order];
  }

  @Override
  public int order() {
    return order;
  }

  @Override
  public int span() {
    return network.span;
  }

  @Override
  public int cost() {
    return SECTION_COST * order;
  }

  @Override
  public void clear() {
    Arrays.fill(regressor, 0);
  }

  @Override
  public void pass(float[] input) {
    for (float sample : input) {
      network.advance(sample + BIAS, regressor);
    }
  }

  @Override
  double open(double scale) {
    Arrays.fill(forward, 0);
    Arrays.fill(backward, 0);
    Arrays.fill(weights, 0);
    for (int i = 0; i < order; i++) {
      start[i] = scale * regressor[i];
      gain[i] = start[i];
      first[i] = regressor[i];
    }
    return KERNELS.dot(regressor, 0, regressor, 0, order);
  }

  @Override
  double overlap() {
    return KERNELS.dot(first, 0, gain, 0, order);
  }

  @Override
  double prediction() {
    return KERNELS.dot(forward, 0, regressor, 0, order);
  }

  @Override
  double extend(
      double input,
      double startToGain,
      double gainToStart,
      double forwardToGain,
      double gainToForward) {
    KERNELS.exchange(gain, startToGain, start, gainToStart, extended);
    System.arraycopy(extended, 1, gain, 0, order);
    KERNELS.exchange(gain, forwardToGain, forward, gainToForward, extended);
    extended[0] = -forwardToGain;
    network.map(extended, gain);
    network.advance(input + BIAS, regressor);
    return gain[order];
  }

  @Override
  double estimate() {
    return KERNELS.dot(weights, 0, regressor, 0, order);
  }

  @Override
  void finish(double nu, double gainToBackward, double gainToWeights) {
    KERNELS.addScaled(gain, 0, nu, backward, 0, order);
    KERNELS.addScaled(backward, 0, gainToBackward, gain, 0, order);
    KERNELS.addScaled(weights, 0, gainToWeights, gain, 0, order);
  }

  @Override
  public void readPath(float[] taps) {
    network.toPath(weights, taps);
  }
}
