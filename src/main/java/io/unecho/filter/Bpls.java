package io.unecho.filter;

import io.unecho.dsp.Kernels;
import java.util.Arrays;

/**
 * Backward predictor-based least squares: eqs. 7 to 11 of Ikeda, Wang and Nakayama (1997). It
 * builds the gain order by order, in O(M^2), and no recursion in it is unstable.
 *
 * <p>The paper's c_m is {@code predictors[m]}, B_m is {@code energies[m]}, psi_m is {@code error}
 * and gamma_m is {@code conversion}. Its k is the dual gain times gamma.
 */
final class Bpls implements GainRecursion {
  private final double forgetting;
  private final double startEnergy;
  private final double[][] predictors;
  private final double[] energies;
  private final SlidingVector regressor;
  private final SlidingVector gain;

  Bpls(int order, double forgetting, double startEnergy) {
    this.forgetting = forgetting;
    this.startEnergy = startEnergy;
    predictors = new double[order][];
    Arrays.setAll(predictors, m -> new double[m + 1]);
    energies = new double[order];
    regressor = new SlidingVector(order);
    gain = new SlidingVector(order);
    reset();
  }

  @Override
  public void advance(double input) {
    regressor.shiftIn(input);
    double[] k = gain.values;
    double conversion = 1;
    for (int m = 0; m < energies.length; m++) {
      double[] predictor = predictors[m];
      double error = Kernels.BEST.dot(predictor, 0, regressor.values, regressor.at, m + 1);
      double before = forgetting * energies[m];
      energies[m] = before + conversion * error * error;
      Kernels.BEST.addScaled(predictor, 0, -conversion * error, k, 0, m);
      // Eq. 11, divided through by the next order's conversion factor.
      double growth = energies[m] / before;
      for (int i = 0; i < m; i++) {
        k[i] *= growth;
      }
      k[m] = 0;
      Kernels.BEST.addScaled(k, 0, error / before, predictor, 0, m + 1);
      conversion /= growth;
    }
  }

  @Override
  public SlidingVector regressor() {
    return regressor;
  }

  @Override
  public SlidingVector gain() {
    return gain;
  }

  @Override
  public void reset() {
    for (int m = 0; m < energies.length; m++) {
      Arrays.fill(predictors[m], 0);
      predictors[m][m] = 1;
      energies[m] = startEnergy * Math.pow(forgetting, -m);
    }
    regressor.clear();
    gain.clear();
  }
}
