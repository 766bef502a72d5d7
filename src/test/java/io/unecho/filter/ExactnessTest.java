package io.unecho.filter;

import static org.assertj.core.api.Assertions.assertThat;

import io.unecho.testing.Matrices;
import io.unecho.testing.Signals;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Scale;
import org.junit.jupiter.api.Test;

/** Every exact algorithm against textbook RLS on the same regressors, from the same start. */
class ExactnessTest {
  private static final int SAMPLES = 300;

  @Property(tries = 50, seed = "2")
  void delayLineAlgorithmsEqualRls(
      @ForAll @IntRange(min = 1, max = 24) int taps,
      @ForAll @DoubleRange(min = 0.98, max = 1) @Scale(4) double forgetting,
      @ForAll PredictorAlgorithm predictor,
      @ForAll @IntRange(min = 1, max = 3) int version,
      @ForAll long seed) {
    Memory memory = new Memory(forgetting, 0.5);
    for (AdaptiveFilter filter :
        List.of(
            AdaptiveFilter.rls(taps, memory),
            AdaptiveFilter.bpls(taps, memory),
            AdaptiveFilter.ftf(taps, memory),
            AdaptiveFilter.fntf(taps, taps, version, predictor, memory))) {
      assertThat(distanceFromRls(filter, new double[taps], memory, seed, SAMPLES)).isLessThan(1e-8);
    }
  }

  @Property(tries = 50, seed = "3")
  void laguerreFormsEqualRls(
      @ForAll @IntRange(min = 1, max = 24) int order,
      @ForAll @DoubleRange(min = 0.99, max = 1) @Scale(4) double forgetting,
      @ForAll boolean onePole,
      @ForAll long seed) {
    double[] poles = new Random(seed).doubles(order, -0.8, 0.8).toArray();
    if (onePole) {
      Arrays.fill(poles, poles[0]);
    }
    Memory memory = new Memory(forgetting, 0.5);
    for (AdaptiveFilter filter :
        List.of(
            AdaptiveFilter.laguerre(poles, memory), AdaptiveFilter.laguerreArray(poles, memory))) {
      assertThat(distanceFromRls(filter, poles, memory, seed, SAMPLES)).isLessThan(1e-8);
    }
  }

  @Test
  void errorFeedbackKeepsTheFastFormExactWhereThePapersTableDiverges() {
    double[] poles = {0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5};
    Memory memory = new Memory(0.99, 0.5);
    AdaptiveFilter stabilised = AdaptiveFilter.laguerre(poles, memory);
    assertThat(distanceFromRls(stabilised, poles, memory, 1, 20000)).isLessThan(1e-10);
    assertThat(stabilised.rescues()).isZero();
    double bare =
        distanceFromRls(Studies.bareLaguerre(poles, memory, Rescue.NONE), poles, memory, 1, 20000);
    assertThat(bare < 1e-3).isFalse();
  }

  @Test
  void aRescueIsCountedAndDoesNotShowInTheError() {
    double[] poles = {0.5, 0.5, 0.5, 0.5, 0.5};
    AdaptiveFilter filter = AdaptiveFilter.laguerreArray(poles, new Memory(0.95, 1));
    float[] input = Signals.noise(1, 20000, 1, 0);
    double[][] regressors = regressors(input, poles);
    double[] path = {1, -0.5, 0.3, 0.2, -0.1};
    double worst = 0;
    for (int t = 0; t < input.length; t++) {
      double error = filter.update(input[t], Matrices.dot(path, regressors[t]));
      worst = t < 500 ? 0 : Math.max(worst, Math.abs(error));
    }
    assertThat(filter.rescues()).isGreaterThan(10);
    assertThat(worst).isLessThan(1e-8);
  }

  /** The largest difference between the two filters' a priori errors. */
  private static double distanceFromRls(
      AdaptiveFilter filter, double[] poles, Memory memory, long seed, int samples) {
    float[] input = Signals.noise(seed, samples, 1, 0.5);
    float[] desired =
        Signals.mix(
            Signals.convolve(input, new float[] {0.5f, -1, 0.3f}),
            Signals.noise(seed + 1, samples, 0.3, 0));
    double[][] regressors = regressors(input, poles);
    double[][] covariance = startCovariance(poles, memory);
    double[] weights = new double[poles.length];
    double worst = 0;
    for (int t = 0; t < samples; t++) {
      double[] u = regressors[t];
      double error = desired[t] - Matrices.dot(weights, u);
      worst = Math.max(worst, Math.abs(filter.update(input[t], desired[t]) - error));
      Matrices.fadeAndAdd(covariance, memory.forgetting(), 1, u);
      double[] gain = Matrices.solve(covariance, u);
      Arrays.setAll(weights, i -> weights[i] + gain[i] * error);
    }
    return worst;
  }

  /**
   * The solution of the paper's Lyapunov equation, as the series in the sections' impulse
   * responses.
   */
  private static double[][] startCovariance(double[] poles, Memory memory) {
    float[] impulse = new float[1200];
    impulse[0] = 1;
    double[][] responses = regressors(impulse, poles);
    double[][] covariance = new double[poles.length][poles.length];
    for (int n = 0; n < impulse.length; n++) {
      Matrices.fadeAndAdd(
          covariance, 1, memory.startEnergy() * Math.pow(memory.forgetting(), -n), responses[n]);
    }
    return covariance;
  }

  /** The paper's eq. 22: each section is a low-pass behind the all-passes of those before it. */
  private static double[][] regressors(float[] input, double[] poles) {
    double[][] regressors = new double[input.length][poles.length];
    double[] lowPassed = new double[poles.length];
    for (int t = 0; t < input.length; t++) {
      double signal = input[t];
      for (int i = 0; i < poles.length; i++) {
        double before = lowPassed[i];
        lowPassed[i] = signal + poles[i] * before;
        regressors[t][i] = Math.sqrt(1 - poles[i] * poles[i]) * lowPassed[i];
        signal = before - poles[i] * lowPassed[i];
      }
    }
    return regressors;
  }
}
