package io.unecho.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Named.named;

import io.unecho.testing.Matrices;
import io.unecho.testing.Signals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every algorithm promises. */
class AdaptiveFilterContractTest {
  private static final int TAPS = 32;
  private static final float[] PATH = {0, 0.5f, -0.3f, 0.2f, 0.1f, -0.05f};
  private static final float[] INPUT = Signals.noise(1, 4000, 0.1, 0.5);

  static List<Named<AdaptiveFilter>> filters() {
    Memory memory = new Memory(0.998, 0.01);
    double[] poles = new double[TAPS];
    Arrays.fill(poles, 0.3);
    List<Named<AdaptiveFilter>> filters =
        new ArrayList<>(
            List.of(
                named("nlms", AdaptiveFilter.nlms(TAPS, 0.01)),
                named("rls", AdaptiveFilter.rls(TAPS, memory)),
                named("bpls", AdaptiveFilter.bpls(TAPS, memory)),
                named("ftf", AdaptiveFilter.ftf(TAPS, memory)),
                named("laguerre", AdaptiveFilter.laguerre(poles, memory)),
                named("array", AdaptiveFilter.laguerreArray(poles, memory))));
    for (PredictorAlgorithm predictor : PredictorAlgorithm.values()) {
      for (int version = 1; version <= 3; version++) {
        filters.add(
            named(
                "fntf " + version + predictor,
                AdaptiveFilter.fntf(TAPS, 4, version, predictor, memory)));
      }
    }
    return filters;
  }

  private static float[] run(AdaptiveFilter filter, float[] input, float[] path) {
    float[] desired = Signals.convolve(input, path);
    float[] errors = new float[input.length];
    for (int t = 0; t < input.length; t++) {
      errors[t] = (float) filter.update(input[t], desired[t]);
    }
    return errors;
  }

  private static void assertPath(AdaptiveFilter filter, float[] path, float tolerance) {
    float[] learned = new float[2 * TAPS];
    filter.readPath(learned);
    assertThat(learned).containsExactly(Arrays.copyOf(path, learned.length), within(tolerance));
  }

  @ParameterizedTest
  @MethodSource("filters")
  void learnsAPathAndFollowsItsChange(AdaptiveFilter filter) {
    run(filter, INPUT, PATH);
    assertPath(filter, PATH, 1e-3f);
    run(filter, INPUT, Signals.scale(PATH, -1));
    assertPath(filter, Signals.scale(PATH, -1), 2e-3f);
  }

  @ParameterizedTest
  @MethodSource("filters")
  void aLongSilenceChangesNothing(AdaptiveFilter filter) {
    float[] errors = run(filter, Signals.join(INPUT, new float[500_000], INPUT), PATH);
    assertThat(Signals.rms(Arrays.copyOfRange(errors, INPUT.length, errors.length)))
        .isLessThan(1e-5);
  }

  @ParameterizedTest
  @MethodSource("filters")
  void leverageIsWhatAnUpdateAddsToTheEstimate(AdaptiveFilter filter) {
    run(filter, INPUT, PATH);
    double before = filter.filter(0.2);
    filter.adapt(1);
    double after = Matrices.dot(filter.weights(), Studies.regressor(filter));
    assertThat(after - before).isCloseTo(filter.leverage(), within(1e-7));
  }

  @ParameterizedTest
  @MethodSource("filters")
  void takesAPathAndResets(AdaptiveFilter filter) {
    float[] fresh = run(filter, INPUT, PATH);
    filter.writePath(new float[] {0.25f, 0.5f});
    assertPath(filter, new float[] {0.25f, 0.5f}, 1e-6f);
    filter.reset();
    assertThat(run(filter, INPUT, PATH)).isEqualTo(fresh);
  }
}
