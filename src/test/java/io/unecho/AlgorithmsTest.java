package io.unecho;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.unecho.filter.PredictorAlgorithm;
import io.unecho.g168.Hybrid;
import io.unecho.testing.Call;
import io.unecho.testing.Signals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each algorithm inside the engine. */
class AlgorithmsTest {
  private static final int RATE = 8000;

  @ParameterizedTest
  @CsvSource({
    "FNTF, , 2, 1",
    "FNTF, , 2, 5",
    "FNTF, BPLS, 1, 2",
    "FNTF, RLS, 2, 3",
    "FNTF, FAEST, 3, 4",
    "LAGUERRE, , 2, 5",
    "LAGUERRE, , 2, 8",
    "LAGUERRE_ARRAY, , 2, 6",
    "FTF, , 2, 7",
    "BPLS, , 2, 8",
    "RLS, , 2, 4"
  })
  void holdsThirtyDecibelsAlsoAfterSilenceAndATone(
      Algorithm algorithm, PredictorAlgorithm predictor, int version, int model) {
    float[] far =
        Signals.join(
            Signals.speech(1, RATE, 8),
            new float[60 * RATE],
            Signals.speech(2, RATE, 3),
            Signals.tone(RATE, 1000, 10, 0.2),
            Signals.speech(3, RATE, 3));
    Settings settings =
        Call.LINEAR.toBuilder()
            .algorithm(algorithm)
            .predictor(predictor)
            .fntfVersion(version)
            .tailMs(24)
            .build();
    Call call =
        new Call(RATE, settings, far, Call.echo(far, new Hybrid(model, 6, 10).response(false)));
    assertThat(call.erleDb(4, 8)).as("at first").isGreaterThan(30);
    assertThat(call.erleDb(68, 71)).as("after silence").isGreaterThan(30);
    assertThat(call.erleDb(81, 84)).as("after a tone").isGreaterThan(30);
  }

  @Test
  void theAutomaticPoleReachesAnEchoThatADelayLineCannot() {
    float[] far = Signals.noise(1, 15 * RATE, 0.1, 0.9);
    float[] path = Signals.noise(2, 500, 0.01, 0.97);
    path[0] = 0.2f;
    float[] mic = Call.echo(far, path);
    Settings.Builder laguerre =
        Call.LINEAR.toBuilder().algorithm(Algorithm.LAGUERRE).laguerreOrder(128);
    double automatic = new Call(RATE, laguerre.build(), far, mic).erleDb(10, 15);
    assertThat(automatic)
        .isGreaterThan(new Call(RATE, laguerre.poles(0).build(), far, mic).erleDb(10, 15) + 10);
  }

  @Test
  void whatCannotRunSaysSoBeforeItStarts() {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> EchoCanceller.create(RATE, Settings.builder().algorithm(Algorithm.BPLS).build()))
        .withMessageContaining("at most 64 ms");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                EchoCanceller.create(
                    RATE, Settings.builder().tailMs(24).predictorOrder(200).build()))
        .withMessageContaining("192 taps");
  }
}
