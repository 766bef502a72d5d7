package io.unecho;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.unecho.testing.Call;
import io.unecho.testing.Signals;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What may be changed in mid-stream. */
class SteeringTest {
  /** {@code steer} is called before each second. The output is aligned with the microphone. */
  private static float[] run(
      int rate, Settings settings, float[] far, float[] mic, ObjIntConsumer<EchoCanceller> steer) {
    EchoCanceller canceller = EchoCanceller.create(rate, settings);
    float[] out = new float[mic.length];
    for (int second = 0; second < mic.length / rate; second++) {
      steer.accept(canceller, second);
      canceller.process(far, second * rate, mic, second * rate, out, second * rate, rate);
    }
    return Arrays.copyOfRange(out, canceller.latencySamples(), out.length);
  }

  @ParameterizedTest
  @CsvSource({"16000, true", "16000, false", "44100, true"})
  void bypassGivesTheMicrophoneToTheBitWhileLearningGoesOn(int rate, boolean suppress) {
    float[] far = Signals.speech(1, rate, 6);
    float[] mic = Call.echo(far, Signals.room(2, rate, 20, 60));
    Settings settings = Settings.builder().suppress(suppress).build();
    float[] plain = run(rate, settings, far, mic, (canceller, second) -> {});
    float[] out =
        run(
            rate,
            settings,
            far,
            mic,
            (canceller, second) -> {
              assertThat(canceller.status().bypassed()).isEqualTo(second > 0 && second <= 3);
              canceller.setBypass(second < 3);
            });
    int end = 29 * rate / 10;
    assertThat(Arrays.copyOf(out, end)).isEqualTo(Arrays.copyOf(mic, end));
    assertThat(Arrays.copyOfRange(out, 31 * rate / 10, out.length))
        .isEqualTo(Arrays.copyOfRange(plain, 31 * rate / 10, out.length));
  }

  @ParameterizedTest
  @CsvSource({"16000", "48000"})
  void noSwitchClicks(int rate) {
    float[] hum = Signals.tone(rate, 110, 12, 0.05);
    float[] out =
        run(
            rate,
            Settings.defaults(),
            new float[hum.length],
            hum,
            (canceller, second) -> {
              canceller.setDenoise(second >= 1 && second != 10);
              canceller.setBypass(second == 6);
              canceller.setStrength(second == 8 ? 10 : 1);
            });
    assertThat(Signals.ratioDb(hum, out, rate, 5, 5.9)).as("there is a change").isGreaterThan(10);
    assertThat(Signals.ratioDb(hum, out, rate, 10.1, 10.9)).isCloseTo(0, within(0.01));
    assertThat(Signals.largestStep(Arrays.copyOfRange(out, rate / 2, out.length)))
        .isLessThan(1.3 * Signals.largestStep(hum));
  }

  @Test
  void aSetterDoesWhatItsSettingDoes() {
    int rate = 48000;
    float[] far = Signals.speech(1, rate, 3);
    float[] mic =
        Signals.mix(Call.echo(far, Signals.room(2, rate, 20, 60)), Signals.speech(3, rate, 3));
    Settings settings = Settings.builder().denoise(true).strength(3).build();
    float[] steered =
        run(
            rate,
            Settings.defaults(),
            far,
            mic,
            (canceller, second) -> {
              canceller.setDenoise(true);
              canceller.setStrength(3);
            });
    assertThat(steered).isEqualTo(run(rate, settings, far, mic, (canceller, second) -> {}));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CallCanceller.create(rate).setStrength(Double.NaN));
  }
}
