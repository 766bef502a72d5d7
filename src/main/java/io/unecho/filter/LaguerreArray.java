package io.unecho.filter;

import java.util.Arrays;

/**
 * Fast Laguerre RLS in array form, in O(M): section IV of Merched and Sayed (2001).
 *
 * <p>The pre-array's first column is {@code root} (gamma^-1/2) over {@code scaledGain}, and the two
 * columns of L are {@code forward} and {@code backward}. A circular rotation clears the forward
 * column's top entry, and a hyperbolic one the backward column's.
 */
final class LaguerreArray extends LaguerreRecursion {
  private final boolean fromLastRow;
  private final double[] scaledGain;
  private final double[] forward;
  private final double[] backward;
  private double root;

  /**
   * The paper takes the hyperbolic rotation from the last row, as the first row is less reliable.
   */
  LaguerreArray(double[] poles, Memory memory, Rescue rescue, boolean fromLastRow) {
    super(poles, memory, rescue);
    this.fromLastRow = fromLastRow;
    scaledGain = new double[order + 1];
    forward = new double[order + 1];
    backward = new double[order + 1];
    reset();
  }

  @Override
  boolean update(double input, double[] u) {
    Arithmetic math = Arithmetic.DOUBLE;
    double growth = 1 / Math.sqrt(forgetting);
    network.advance(input, u);
    network.advance(0, scaledGain);
    double forwardTop = growth * math.dot(u, 0, forward, 0, order + 1);
    double backwardTop = growth * math.dot(u, 0, backward, 0, order + 1);

    double radius = Math.sqrt(root * root + forwardTop * forwardTop);
    double cosine = root / radius;
    double sine = forwardTop / radius;
    rotate(forward, cosine, sine * growth, -sine, cosine * growth);

    double backwardLast = growth * backward[order];
    double byLastRow = scaledGain[order] / backwardLast;
    double byFirstRow = backwardTop / radius;
    double tanh = fromLastRow ? byLastRow : byFirstRow;
    double cosh = 1 / Math.sqrt(1 - tanh * tanh);
    rotate(backward, cosh, -tanh * cosh * growth, -tanh * cosh, cosh * growth);
    root = radius / cosh;
    math.scale(gain.values, root, scaledGain);

    // Scaled by the backward energy's root, both rows give the backward prediction error.
    return root > 1 - 1e-6 && agree(byLastRow * radius, backwardTop, 1);
  }

  /** [scaledGain, column] becomes [a scaledGain + b column, c scaledGain + d column]. */
  private void rotate(double[] column, double a, double b, double c, double d) {
    for (int i = 0; i < column.length; i++) {
      double first = scaledGain[i];
      double second = column[i];
      scaledGain[i] = a * first + b * second;
      column[i] = c * first + d * second;
    }
  }

  @Override
  double leverage() {
    return root * root - 1;
  }

  /** Eq. 85. */
  @Override
  void restart(double forwardEnergy, double backwardEnergy) {
    Arrays.fill(scaledGain, 0);
    Arrays.fill(forward, 0);
    network.advance(1 / Math.sqrt(forwardEnergy), forward);
    backward[order] = 1 / Math.sqrt(backwardEnergy);
    Arithmetic.DOUBLE.scale(backward, -backward[order], firstBackward);
    root = 1;
  }

  /** By eq. 104 it is the backward energy, which the last row holds, over a known ratio. */
  @Override
  double forwardEnergy() {
    return Math.pow(forgetting, order) * root * root / (backward[order] * backward[order]);
  }
}
