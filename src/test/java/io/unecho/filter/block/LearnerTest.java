package io.unecho.filter.block;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.unecho.testing.Matrices;
import io.unecho.testing.Signals;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** The learners against the normal equations, solved anew for every sample. */
class LearnerTest {
  private static final int BLOCK = 16;
  private static final double START_ENERGY = 0.02;

  @Property(tries = 40, seed = "5")
  void theFastLearnersAreExactFromAnyMomentOfASound(
      @ForAll @IntRange(min = 1, max = 40) int order,
      @ForAll @IntRange(max = 4) int blocksBefore,
      @ForAll @IntRange(min = -7, max = 7) int poleTenths,
      @ForAll long seed) {
    double[] poles = new double[order];
    assertExact(Learner.ftf(order), poles, blocksBefore, seed);
    Arrays.fill(poles, poleTenths / 10.0);
    assertExact(Learner.laguerre(poles), poles, blocksBefore, seed);
  }

  private static void assertExact(Learner learner, double[] poles, int blocksBefore, long seed) {
    int order = poles.length;
    float[] input = Signals.noise(seed, 12 * BLOCK, 1, 0.8);
    float[] desired = Signals.noise(seed + 1, input.length, 1, 0);
    double[][] regressors = regressors(input, poles);
    double[][] covariance = new double[order][order];
    double[] cross = new double[order];
    for (int i = 0; i < order; i++) {
      covariance[i][i] = START_ENERGY;
    }
    float[] error = new float[BLOCK];
    // An earlier use must leave no trace.
    learner.start(1);
    learner.learn(block(desired, 0), block(input, 0), error);
    learner.clear();
    for (int block = 0; block < blocksBefore; block++) {
      learner.pass(block(input, block));
    }
    learner.start(START_ENERGY);
    for (int n = blocksBefore * BLOCK; n < input.length; n++) {
      if (n % BLOCK == 0) {
        learner.learn(block(input, n / BLOCK), block(desired, n / BLOCK), error);
      }
      double expected = desired[n] - Matrices.dot(Matrices.solve(covariance, cross), regressors[n]);
      assertThat((double) error[n % BLOCK]).isCloseTo(expected, within(1e-5));
      Matrices.fadeAndAdd(covariance, 1, 1, regressors[n]);
      for (int i = 0; i < order; i++) {
        cross[i] += regressors[n][i] * desired[n];
      }
    }
  }

  /** Each section is a low-pass after as many all-passes as sections come before it. */
  private static double[][] regressors(float[] input, double[] poles) {
    double[][] regressors = new double[input.length][poles.length];
    double[] signal = new double[input.length];
    Arrays.setAll(signal, n -> input[n]);
    for (int i = 0; i < poles.length; i++) {
      double state = 0;
      for (int n = 0; n < signal.length; n++) {
        double next = signal[n] + poles[i] * state;
        regressors[n][i] = Math.sqrt(1 - poles[i] * poles[i]) * next;
        signal[n] = state - poles[i] * next;
        state = next;
      }
    }
    return regressors;
  }

  private static float[] block(float[] signal, int index) {
    return Arrays.copyOfRange(signal, index * BLOCK, (index + 1) * BLOCK);
  }

  @Test
  void aLongOneStaysExactThroughSpeechSilenceAndATone() {
    int rateHz = 16000;
    float[] input =
        Signals.join(
            Signals.speech(1, rateHz, 2), new float[rateHz], Signals.tone(rateHz, 440, 3, 0.3));
    float[] path = Signals.room(2, rateHz, 2, 120);
    Learner learner = Learner.ftf(2048);
    int start = 3000;
    float[] echo = Arrays.copyOfRange(Signals.convolve(input, path), start, input.length);
    learner.pass(Arrays.copyOf(input, start));
    learner.start(1e-6);
    learner.learn(Arrays.copyOfRange(input, start, input.length), echo, new float[echo.length]);
    float[] learned = new float[path.length];
    learner.readPath(learned);
    assertThat(Signals.rms(Signals.mix(learned, Signals.scale(path, -1))) / Signals.rms(path))
        .isLessThan(1e-3);
  }
}
