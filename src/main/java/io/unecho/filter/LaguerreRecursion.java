package io.unecho.filter;

import io.unecho.dsp.LaguerreNetwork;
import java.util.Arrays;

/**
 * What the explicit and the array form of fast Laguerre RLS share: the network, the start, and the
 * rescue of Merched and Sayed's section VII.
 *
 * <p>A rescue empties the regressor that the predictors see, as the paper has it. The filter's own
 * regressor runs on beside it, so the output does not jump.
 */
abstract class LaguerreRecursion extends GainRecursion {
  /** A restart comes once the backward error's two forms differ by this share of its usual size. */
  private static final double TOLERATED_DISAGREEMENT = 0.03;

  final LaguerreNetwork network;
  final int order;
  final double forgetting;

  /** The paper's q_0. */
  final double[] firstBackward;

  private final Memory memory;
  private final Rescue rescue;
  private final double[] restartedRegressor;

  /** Samples until the restarted regressor has caught up with the filter's. */
  private int catchingUp;

  private long rescues;

  LaguerreRecursion(double[] poles, Memory memory, Rescue rescue) {
    super(poles.length);
    for (double pole : poles) {
      if (!(pole * pole < memory.forgetting())) {
        throw new IllegalArgumentException(
            "a pole must be smaller in size than the forgetting factor's square root, not " + pole);
      }
    }
    this.memory = memory;
    this.rescue = rescue;
    network = new LaguerreNetwork(poles);
    order = poles.length;
    forgetting = memory.forgetting();
    firstBackward = network.firstBackwardPredictor(forgetting);
    restartedRegressor = new double[order + 1];
  }

  /** Advances {@code u} and the gain. Returns false if the state has left the solution manifold. */
  abstract boolean update(double input, double[] u);

  /** Sets the predictors as at the start, with these energies. */
  abstract void restart(double forwardEnergy, double backwardEnergy);

  abstract double forwardEnergy();

  @Override
  final void advance(double input) {
    boolean sound = update(input, catchingUp > 0 ? restartedRegressor : regressor.values);
    if (catchingUp > 0) {
      catchingUp--;
      network.advance(input, regressor.values);
    }
    if (sound || rescue == Rescue.NONE) {
      return;
    }
    rescues++;
    double kept = forwardEnergy();
    boolean keep = rescue == Rescue.KEEP_ENERGY && kept > 0 && Double.isFinite(kept);
    start(keep ? kept : memory.startEnergy());
    Arrays.fill(restartedRegressor, 0);
    catchingUp = network.span;
  }

  /** Whether the backward error from the gain agrees with that from the predictor. */
  final boolean agree(double fromGain, double direct, double backwardEnergy) {
    double usual = direct * direct + backwardEnergy * Math.max(1 - forgetting, 1e-6);
    return Math.abs(fromGain - direct) <= TOLERATED_DISAGREEMENT * Math.sqrt(usual);
  }

  /** Eq. 104 with gamma = 1: the two energies keep the ratio that they began with. */
  private void start(double forwardEnergy) {
    gain.clear();
    restart(forwardEnergy, forwardEnergy * Math.pow(forgetting, -order));
  }

  @Override
  public final void reset() {
    super.reset();
    start(memory.startEnergy());
    catchingUp = 0;
    rescues = 0;
  }

  @Override
  public final long rescues() {
    return rescues;
  }

  @Override
  final int span() {
    return network.span;
  }

  @Override
  final void toPath(double[] weights, float[] taps) {
    network.toPath(weights, taps);
  }

  @Override
  final void toWeights(float[] taps, double[] weights) {
    network.toWeights(taps, weights);
  }
}
