package io.unecho.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.unecho.testing.Matrices;
import io.unecho.testing.Signals;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;

class FntfTest {
  private static final double START_ENERGY = 2;

  @Property(tries = 120, seed = "1")
  void theGainIsThatOfTheExtendedCovariance(
      @ForAll @IntRange(min = 1, max = 10) int taps,
      @ForAll @IntRange(max = 10) int wantedOrder,
      @ForAll @IntRange(min = 1, max = 3) int version,
      @ForAll @DoubleRange(min = 0.9, max = 1) double forgetting,
      @ForAll PredictorAlgorithm predictor,
      @ForAll long seed) {
    int order = Math.min(wantedOrder, taps);
    Fntf fntf =
        new Fntf(
            taps,
            order,
            version,
            Predictor.of(predictor, order, new Memory(forgetting, START_ENERGY)));
    float[] input = Signals.noise(seed, 80, 1, 0.8);
    double[][] covariance = new double[taps][taps];
    for (int i = 0; i < taps; i++) {
      covariance[i][i] = START_ENERGY * Math.pow(forgetting, -i);
    }
    double[] gain = new double[taps];
    for (int t = 0; t < input.length; t++) {
      double[] u = Matrices.regressor(input, t, taps);
      fntf.advance(input[t]);
      fntf.gain.copyTo(gain);
      double[] expected = Matrices.solve(extend(covariance, order), u);
      assertThat(gain)
          .containsExactly(
              Arrays.stream(expected).map(k -> k / forgetting).toArray(), within(1e-10));
      Matrices.fadeAndAdd(covariance, forgetting, 1, u);
    }
  }

  /**
   * Keeps the inner diagonals and fills the others by the paper's eq. 6a: the inverse is banded.
   */
  private static double[][] extend(double[][] covariance, int order) {
    int n = covariance.length;
    double[][] r = Arrays.stream(covariance).map(double[]::clone).toArray(double[][]::new);
    for (int distance = order + 1; distance < n; distance++) {
      for (int i = 0, j = distance; j < n; i++, j++) {
        double[][] inner = new double[distance - 1][];
        for (int k = 0; k < inner.length; k++) {
          inner[k] = Arrays.copyOfRange(r[i + 1 + k], i + 1, j);
        }
        r[i][j] =
            Matrices.dot(
                Arrays.copyOfRange(r[i], i + 1, j),
                Matrices.solve(inner, Arrays.copyOfRange(r[j], i + 1, j)));
        r[j][i] = r[i][j];
      }
    }
    return r;
  }
}
