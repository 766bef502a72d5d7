package io.unecho.filter;

import io.unecho.dsp.kernel.Kernels;
import java.util.Arrays;

/**
 * The extended fast transversal filter, in O(M): Table I of Merched and Sayed (2001). With all
 * poles at zero it is the ordinary FTF, or FAEST.
 *
 * <p>The paper's w^f is {@code forward}, q is {@code backward}, the zetas are the energies, and nu
 * is the last entry of the mapped gain. Error feedback after Slock and Kailath damps the
 * recursion's unstable mode: the backward error is computed in two ways, and their difference,
 * which is pure rounding, is fed back.
 */
final class LaguerreFtf extends LaguerreRecursion implements Predictor {
  private static final double PREDICTOR_FEEDBACK = 1.5;
  private static final double ENERGY_FEEDBACK = 2.5;
  private static final Kernels KERNELS = Kernels.BEST;

  private final boolean feedback;
  private final double[] forward;
  private final double[] backward;
  private final double[] orderUpdated;

  /** Of the regressor with the forward predictor, the backward one and the gain. */
  private final double[] products = new double[3];

  private double forwardEnergy;
  private double backwardEnergy;
  private double conversion;

  /** Without {@code feedback} it is the paper's table to the letter, rescue test included. */
  LaguerreFtf(double[] poles, Memory memory, Rescue rescue, boolean feedback) {
    super(poles, memory, rescue);
    this.feedback = feedback;
    forward = new double[order];
    backward = new double[order];
    // With no more arrays than these, the default order fits a processor's first cache.
    orderUpdated = network.scratch;

    reset();
  }

  @Override
  boolean update(double input, double[] u) {
    double[] k = gain.values;
    // After a rescue the regressor is exchanged, and then for one that is all but the same.
    double forwardError = input - products[0];
    double scaled = forwardError / (forgetting * forwardEnergy);
    network.advance(input, u);
    orderUpdated[0] = scaled;
    KERNELS.exchange(k, -scaled, forward, conversion * forwardError, orderUpdated);
    forwardEnergy = forgetting * forwardEnergy + conversion * forwardError * forwardError;

    network.map(orderUpdated, k);
    double last = k[order];
    KERNELS.addScaled(k, 0, last, backward, 0, order);
    KERNELS.dots(forward, backward, k, u, products);
    double backwardError = forgetting * backwardEnergy * last;
    if (!feedback) {
      conversion = 1 / (1 / conversion + scaled * forwardError - backwardError * last);
      updateBackward(backwardError, backwardError);
      return conversion > 0;
    }
    double direct = u[order] - products[1];
    boolean agreed = agree(backwardError, direct, backwardEnergy);
    double rounding = direct - backwardError;
    conversion = 1 / (1 + products[2]);
    updateBackward(
        backwardError + PREDICTOR_FEEDBACK * rounding, backwardError + ENERGY_FEEDBACK * rounding);
    return agreed && conversion > 0 && conversion < 1 + 1e-6;
  }

  private void updateBackward(double predictorError, double energyError) {
    KERNELS.addScaled(backward, 0, conversion * predictorError, gain.values, 0, order);
    backwardEnergy = forgetting * backwardEnergy + conversion * energyError * energyError;
  }

  @Override
  double leverage() {
    return 1 / conversion - 1;
  }

  @Override
  void restart(double forwardEnergy, double backwardEnergy) {
    this.forwardEnergy = forwardEnergy;
    this.backwardEnergy = backwardEnergy;
    Arrays.fill(forward, 0);
    Arrays.fill(products, 0);
    Arrays.fill(orderUpdated, 0);
    System.arraycopy(firstBackward, 0, backward, 0, order);
    conversion = 1;
  }

  @Override
  double forwardEnergy() {
    return forwardEnergy;
  }

  @Override
  public void predict(double input, double[] shortGain, double[] longGain) {
    advance(input);
    gain.copyTo(shortGain);
    // As a predictor it has its poles at zero, where the network maps each vector to itself.
    System.arraycopy(orderUpdated, 0, longGain, 0, order + 1);
  }
}
