package io.unecho.filter;

import io.unecho.dsp.Kernels;
import java.util.Arrays;

/**
 * The extended fast transversal filter, in O(M): Table I of Merched and Sayed (2001). With all
 * poles at zero it is the ordinary FTF, or FAEST.
 *
 * <p>The paper's w^f is {@code forward}, q is {@code backward}, the zetas are the energies, k-bar
 * is {@code extendedGain} and nu is its last entry. Error feedback after Slock and Kailath damps
 * the recursion's unstable mode: the backward error is computed in two ways, and their difference,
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
  private final double[] extendedGain;
  private double forwardEnergy;
  private double backwardEnergy;
  private double conversion;

  /** Without {@code feedback} it is the paper's table to the letter, rescue test included. */
  LaguerreFtf(double[] poles, Memory memory, Rescue rescue, boolean feedback) {
    super(poles, memory, rescue);
    this.feedback = feedback;
    forward = new double[order];
    backward = new double[order];
    orderUpdated = new double[order + 1];
    extendedGain = new double[order + 1];
    reset();
  }

  @Override
  boolean update(double input, double[] u) {
    double[] k = gain.values;
    double forwardError = input - KERNELS.dot(forward, 0, u, 0, order);
    double scaled = forwardError / (forgetting * forwardEnergy);
    orderUpdated[0] = scaled;
    System.arraycopy(k, 0, orderUpdated, 1, order);
    KERNELS.addScaled(orderUpdated, 1, -scaled, forward, 0, order);
    KERNELS.addScaled(forward, 0, conversion * forwardError, k, 0, order);
    forwardEnergy = forgetting * forwardEnergy + conversion * forwardError * forwardError;

    network.advance(input, u);
    network.map(orderUpdated, extendedGain);

    double last = extendedGain[order];
    System.arraycopy(extendedGain, 0, k, 0, order);
    KERNELS.addScaled(k, 0, last, backward, 0, order);
    double backwardError = forgetting * backwardEnergy * last;
    if (!feedback) {
      conversion = 1 / (1 / conversion + scaled * forwardError - backwardError * last);
      updateBackward(backwardError, backwardError);
      return conversion > 0;
    }
    double direct = u[order] - KERNELS.dot(backward, 0, u, 0, order);
    boolean agreed = agree(backwardError, direct, backwardEnergy);
    double rounding = direct - backwardError;
    conversion = 1 / (1 + KERNELS.dot(k, 0, u, 0, order));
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
    Arrays.fill(extendedGain, 0);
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
    System.arraycopy(extendedGain, 0, longGain, 0, order + 1);
  }
}
