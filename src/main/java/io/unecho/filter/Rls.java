package io.unecho.filter;

import java.util.Arrays;

/**
 * Conventional recursive least squares, in O(M^2): eqs. 1 to 3 of Wang and Nakayama (1997). Their P
 * is {@code inverse}. P u and u'P are computed apart, which keeps rounding from piling up in P's
 * asymmetric part.
 */
final class Rls extends GainRecursion {
  final double[][] inverse;
  private final Memory memory;
  private final Arithmetic math;
  private final double[] column;
  private final double[] row;
  private double leverage;
  private long rescues;

  Rls(int order, Memory memory, Arithmetic math) {
    super(order);
    this.memory = memory;
    this.math = math;
    inverse = new double[order][order];
    column = new double[order];
    row = new double[order];
    restart();
  }

  @Override
  void advance(double input) {
    regressor.shiftIn(math.cut(input));
    int order = column.length;
    Arrays.fill(row, 0);
    for (int i = 0; i < order; i++) {
      column[i] = math.dot(inverse[i], 0, regressor.values, regressor.at, order);
      math.addScaled(row, regressor.get(i), inverse[i], 0, order);
    }
    double growth = 1 / memory.forgetting();
    double quadratic = math.dot(column, 0, regressor.values, regressor.at, order);
    double denominator = math.cut(memory.forgetting() + quadratic);
    leverage = quadratic / memory.forgetting();
    math.scale(gain.values, growth, column);
    for (int i = 0; i < order; i++) {
      math.addScaled(inverse[i], -math.cut(column[i] / denominator), row, 0, order);
      math.scale(inverse[i], growth, inverse[i]);
    }
    // The finite-precision studies are there to watch P lose its definiteness.
    if (!(leverage >= 0) && math.equals(Arithmetic.DOUBLE)) {
      rescues++;
      restart();
    }
  }

  private void restart() {
    for (int i = 0; i < inverse.length; i++) {
      Arrays.fill(inverse[i], 0);
      inverse[i][i] = math.cut(1 / memory.startEnergy(i));
    }
    gain.clear();
    leverage = 0;
  }

  @Override
  double leverage() {
    return leverage;
  }

  @Override
  long rescues() {
    return rescues;
  }

  @Override
  void reset() {
    super.reset();
    restart();
    rescues = 0;
  }
}
