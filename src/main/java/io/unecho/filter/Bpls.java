package io.unecho.filter;

import java.util.Arrays;

/**
 * Backward predictor-based least squares: eqs. 7 to 11 of Ikeda, Wang and Nakayama (1997). It
 * builds the gain order by order, in O(M^2), and no recursion in it is unstable.
 *
 * <p>The paper's c_m is {@code predictors[m]}, B_m is {@code energies[m]}, psi_m is {@code error},
 * gamma_m is {@code conversion} and k is {@code kalmanGain}.
 */
final class Bpls extends GainRecursion {
  private final Memory memory;
  private final Arithmetic math;
  private final double[][] predictors;
  private final double[] energies;
  private final double[] kalmanGain;
  private double conversion;

  Bpls(int order, Memory memory, Arithmetic math) {
    super(order);
    this.memory = memory;
    this.math = math;
    predictors = new double[order][];
    Arrays.setAll(predictors, m -> new double[m + 1]);
    energies = new double[order];
    kalmanGain = new double[order];
    reset();
  }

  @Override
  void advance(double input) {
    regressor.shiftIn(math.cut(input));
    conversion = 1;
    for (int m = 0; m < energies.length; m++) {
      double[] predictor = predictors[m];
      double error = math.dot(predictor, 0, regressor.values, regressor.at, m + 1);
      double posterior = math.cut(conversion * error);
      double before = math.cut(memory.forgetting() * energies[m]);
      energies[m] = math.cut(before + math.cut(posterior * error));
      math.addScaled(predictor, -error, kalmanGain, 0, m);
      conversion = math.cut(math.cut(before / energies[m]) * conversion);
      kalmanGain[m] = 0;
      math.addScaled(kalmanGain, math.cut(posterior / energies[m]), predictor, 0, m + 1);
    }
    Arithmetic.DOUBLE.scale(gain.values, 1 / conversion, kalmanGain);
  }

  @Override
  double leverage() {
    return 1 / conversion - 1;
  }

  @Override
  void reset() {
    super.reset();
    conversion = 1;
    for (int m = 0; m < energies.length; m++) {
      Arrays.fill(predictors[m], 0);
      predictors[m][m] = 1;
      energies[m] = math.cut(memory.startEnergy(m));
    }
  }
}
