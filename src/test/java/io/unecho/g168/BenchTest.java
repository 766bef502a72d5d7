package io.unecho.g168;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.unecho.Settings;
import io.unecho.filter.AdaptiveFilter;
import io.unecho.testing.Signals;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The bench itself, apart from unecho's canceller. */
class BenchTest {
  private static final Conditions CONDITIONS = new Conditions(new Hybrid(1, 6, 0), -10, false);

  private static double dbm0(float[] signal) {
    return 20 * Math.log10(Signals.rms(signal)) + 6.15;
  }

  @ParameterizedTest
  @CsvSource({"1000, 0", "400, -0.3", "3400, -0.3", "300, -6", "3500, -6"})
  void theMeterHasItsResponse(double hz, double gainDb) {
    float[] tone = Signals.tone(8000, hz, 1, 0.1);
    assertThat(new LevelMeter(tone).meanDbm0(0.5, 0.9)).isCloseTo(dbm0(tone) + gainDb, within(0.1));
  }

  @Test
  void theMeterFallsByItsTimeConstant() {
    LevelMeter meter =
        new LevelMeter(Signals.join(Signals.tone(8000, 1000, 1, 0.1), new float[8000]));
    assertThat(meter.highestDbm0(1.1, 2) - meter.highestDbm0(1.135, 2))
        .isCloseTo(10 / Math.log(10), within(0.02));
  }

  @ParameterizedTest
  @CsvSource({"true, 5600, 48.6, 101.4, 1.49, 11", "false, 6400, 72.7, 127.3, 1.66, 12"})
  void theCompositeSignalHasItsDurationsLevelAndCrest(
      boolean single,
      int period,
      double voicedMs,
      double pauseMs,
      double activeDb,
      double crestDb) {
    float[] signal =
        (single ? CompositeSource.SINGLE_TALK : CompositeSource.DOUBLE_TALK)
            .at(-10, 2 * period / 8000.0);
    assertThat(dbm0(signal)).isCloseTo(-10 - activeDb, within(0.01));
    assertThat(
            Signals.rms(
                Signals.mix(
                    Arrays.copyOf(signal, period),
                    Arrays.copyOfRange(signal, period / 2, 2 * period))))
        .isLessThan(1e-6);
    int noiseFrom = (int) (8 * voicedMs);
    int pauseFrom = period / 2 - (int) (8 * pauseMs);
    float[] noise = Arrays.copyOfRange(signal, noiseFrom, pauseFrom);
    assertThat(noise.length).isCloseTo(1600, within(2));
    assertThat(dbm0(noise)).isCloseTo(-10, within(0.3));
    assertThat(dbm0(Arrays.copyOf(signal, noiseFrom))).isCloseTo(-10, within(0.3));
    assertThat(dbm0(Arrays.copyOfRange(signal, pauseFrom + 16, period / 2 - 16))).isLessThan(-55);
    double peak =
        IntStream.range(0, noise.length).mapToDouble(i -> Math.abs(noise[i])).max().orElseThrow();
    assertThat(20 * Math.log10(peak / Signals.rms(noise))).isCloseTo(crestDb, within(1.0));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void eachPathHasItsLoss(int model) {
    Hybrid path = new Hybrid(model, 20, 5);
    float[] signal = CompositeSource.SINGLE_TALK.at(-10, 2.8);
    assertThat(
            Signals.ratioDb(signal, Signals.convolve(signal, path.response(false)), 8000, 1.4, 2.8))
        .isCloseTo(20, within(0.2));
    double leastLossDb = Double.POSITIVE_INFINITY;
    for (int hz = 200; hz < 3800; hz += 10) {
      float[] tone = Signals.tone(8000, hz, 0.2, 0.1);
      leastLossDb =
          Math.min(
              leastLossDb,
              Signals.ratioDb(tone, Signals.convolve(tone, path.response(true)), 8000, 0.1, 0.2));
    }
    assertThat(leastLossDb).isCloseTo(20, within(0.1));
  }

  @Test
  void aKnownErleIsReadToATenthOfADecibel() throws IOException {
    double untouched =
        Result.of(Procedure.TEST_7, CONDITIONS, (test, trial) -> trial.mic()).closest().dbm0();
    double lowered =
        Result.of(Procedure.TEST_7, CONDITIONS, (test, trial) -> Signals.scale(trial.mic(), 0.01))
            .closest()
            .dbm0();
    assertThat(untouched - lowered).isCloseTo(40, within(0.1));
  }

  private static List<String> failedBy(Subject subject) throws IOException {
    List<String> failed = new ArrayList<>();
    for (Procedure test : Procedure.values()) {
      if (!Result.of(test, CONDITIONS, subject).passed()) {
        failed.add(test.toString());
      }
    }
    return failed;
  }

  @Test
  void theEngineCatchesAChangeThatTurnsEachBinItsOwnWay() throws IOException {
    Conditions secondToThirdPath = new Conditions(new Hybrid(2, 6.55, 0), -30, false);
    Subject engine = Subject.engine(Settings.preset("telephone-line"));
    assertThat(Result.of(Procedure.TEST_2A, secondToThirdPath, engine).closest().marginDb())
        .isGreaterThan(6);
  }

  @Test
  void aPerfectCancellerPassesAll() throws IOException {
    assertThat(failedBy((test, trial) -> trial.near())).isEmpty();
  }

  @Test
  void aPassThroughFailsAllButTheTestWithNoEcho() throws IOException {
    assertThat(failedBy((test, trial) -> trial.mic()))
        .containsExactly("2A", "2B", "2C", "3A", "3B", "3C", "4", "6", "7", "9");
  }

  @Test
  void mutingFailsWhereTheNearEndMustBeHeard() throws IOException {
    assertThat(failedBy((test, trial) -> new float[trial.far().length])).containsExactly("3B", "9");
  }

  @Test
  void aFilterWithNoDoubleTalkControlConvergesButFailsDoubleTalk() throws IOException {
    Subject bare =
        (test, trial) -> {
          AdaptiveFilter filter = AdaptiveFilter.nlms(128, 1e-4);
          float[] out = trial.mic();
          for (int i = 0; i < out.length; i++) {
            out[i] = (float) filter.update(trial.far()[i], out[i]);
          }
          return out;
        };
    assertThat(failedBy(bare)).contains("3A", "3B").doesNotContain("2B", "7");
  }
}
