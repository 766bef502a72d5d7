package io.unecho;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.unecho.filter.PredictorAlgorithm;
import io.unecho.g168.Hybrid;
import io.unecho.testing.Call;
import io.unecho.testing.Signals;
import java.util.List;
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
        Call.LINEAR.toBuilder().algorithm(Algorithm.LAGUERRE).laguerreOrder(128).helper(false);
    double automatic = new Call(RATE, laguerre.build(), far, mic).erleDb(10, 15);
    assertThat(automatic)
        .isGreaterThan(new Call(RATE, laguerre.poles(0).build(), far, mic).erleDb(10, 15) + 10);
  }

  private static Settings.Builder alone(Algorithm algorithm) {
    return Call.LINEAR.toBuilder()
        .algorithm(algorithm)
        .tailMs(128)
        .laguerreOrder(768)
        .helper(false);
  }

  @Test
  void byThemselvesLeastSquaresLearnARoomFarSoonerThanNlms() {
    float[] far = Signals.speech(1, RATE, 3);
    float[] mic = Call.echo(far, Signals.room(2, RATE, 40, 110));
    double nlms = new Call(RATE, alone(Algorithm.NLMS).build(), far, mic).erleDb(0.4, 3);
    for (Settings.Builder settings :
        List.of(
            alone(Algorithm.FNTF),
            alone(Algorithm.FNTF).predictor(PredictorAlgorithm.FAEST),
            alone(Algorithm.LAGUERRE))) {
      assertThat(new Call(RATE, settings.build(), far, mic).erleDb(0.4, 3)).isGreaterThan(nlms + 8);
    }
  }

  /** Too slow a change to set off an acquisition, so only the chosen filter can follow it. */
  private static double trackingDb(Settings.Builder settings) {
    float[] far = Signals.speech(1, RATE, 30);
    float[] mic = Call.echo(far, Signals.room(2, RATE, 40, 60));
    float[] later = Signals.convolve(far, Signals.room(3, RATE, 45, 50));
    for (int i = 8 * RATE; i < mic.length; i++) {
      mic[i] += 0.5f * later[i] * Math.min(1, (i - 8f * RATE) / (16 * RATE));
    }
    return new Call(RATE, settings.correctDrift(false).build(), far, mic).erleDb(20, 30);
  }

  @ParameterizedTest
  @CsvSource({"FNTF, 32", "LAGUERRE, 31", "FTF, 31", "NLMS, 31"})
  void theChosenFilterItselfFollowsAMovingPath(Algorithm algorithm, double leastDb) {
    assertThat(trackingDb(alone(algorithm))).isGreaterThan(leastDb);
  }

  @Test
  void thePerSampleFntfTracksWithinADecibelOfNlms() {
    assertThat(trackingDb(alone(Algorithm.FNTF).predictor(PredictorAlgorithm.FAEST)))
        .isGreaterThan(trackingDb(alone(Algorithm.NLMS)) - 1);
  }

  @Test
  void settingsThatAreIgnoredOrChangeTheFormAreRemarkedOn() {
    assertThat(Settings.defaults().remarks()).isEmpty();
    assertThat(
            Settings.builder()
                .algorithm(Algorithm.LAGUERRE)
                .poles(0.5)
                .memoryMs(900)
                .build()
                .remarks())
        .isEmpty();
    assertThat(Settings.builder().memoryMs(900).poles(0.5).build().remarks())
        .containsExactly(
            "fntf ignores the setting pole.", "fntf in its block form ignores the setting memory.");
    assertThat(Settings.builder().memoryMs(900).fntfVersion(3).build().remarks())
        .singleElement()
        .asString()
        .contains("fntf-version makes fntf run sample by sample");
    assertThat(Settings.builder().algorithm(Algorithm.NLMS).predictorOrder(4).build().remarks())
        .containsExactly("nlms ignores the setting predictor-order.");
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
