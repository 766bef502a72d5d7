package io.unecho;

import static org.assertj.core.api.Assertions.assertThat;

import io.unecho.testing.Call;
import io.unecho.testing.Signals;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TalkDetectionTest {
  private static final Settings DETECTING = Settings.builder().detectTalk(true).build();

  /** The probability after each 10 ms. */
  private static double[] probabilities(int rateHz, Settings settings, float[] far, float[] mic) {
    EchoCanceller canceller = EchoCanceller.create(rateHz, settings);
    int step = rateHz / 100;
    double[] probabilities = new double[mic.length / step];
    for (int i = 0; i < probabilities.length; i++) {
      canceller.process(far, i * step, mic, i * step, new float[step], 0, step);
      probabilities[i] = canceller.status().talkProbability().orElseThrow();
    }
    return probabilities;
  }

  @ParameterizedTest
  @CsvSource({
    "16000, true, 1, 1, 95",
    "16000, false, 1, 1, 95",
    "48000, true, 1, 1, 95",
    "8000, true, 1, 1, 95",
    "16000, true, 1, 0, 95",
    "16000, true, 0, 0, 90"
  })
  void aTalkerIsHeardAtOnceAndTheEchoIsNot(
      int rateHz, boolean suppress, double farGain, double echoGain, double leastPercent) {
    float[] far = Signals.scale(Signals.speech(1, rateHz, 9), farGain);
    float[] echo = Signals.convolve(far, Signals.room(2, rateHz, 40, 100));
    float[] near =
        Signals.join(new float[6 * rateHz], Signals.scale(Signals.speech(7, rateHz, 3), 0.3));
    float[] mic =
        Signals.mix(near, Signals.scale(echo, echoGain), Signals.noise(3, far.length, 1e-4, 0.5));
    double[] probabilities =
        probabilities(rateHz, DETECTING.toBuilder().suppress(suppress).build(), far, mic);

    assertThat(Arrays.stream(probabilities, 100, 600).max().orElseThrow()).isLessThan(0.5);
    int step = rateHz / 100;
    double loud = Signals.rms(Arrays.copyOfRange(near, 6 * rateHz, near.length)) / 2;
    int spoken = 0;
    int heard = 0;
    for (int i = 600; i < probabilities.length - 2; i++) {
      if (Signals.rms(Arrays.copyOfRange(near, i * step, (i + 1) * step)) > loud) {
        spoken++;
        heard += probabilities[i + 2] > 0.8 ? 1 : 0;
      }
    }
    assertThat(100.0 * heard / spoken).isGreaterThan(leastPercent);
  }

  @Test
  void anEchoThatNoFilterCanLearnIsSeldomTalk() {
    float[] far = Signals.speech(1, 16000, 8);
    float[] garbled = new float[far.length];
    for (int at = 0; at < far.length; at += 2000) {
      float[] echo = Signals.convolve(far, Signals.room(at, 16000, 40, 30));
      System.arraycopy(echo, at, garbled, at, 2000);
    }
    double mean =
        Arrays.stream(probabilities(16000, DETECTING, far, garbled)).average().orElseThrow();
    assertThat(mean).isLessThan(0.015);
  }

  @Test
  void withoutTheSettingThereIsNoProbability() {
    assertThat(EchoCanceller.create(16000).status().talkProbability()).isEmpty();
    assertThat(EchoCanceller.create(16000, DETECTING).status().talkProbability()).hasValue(0);
  }

  @ParameterizedTest
  @CsvSource({"16000", "48000"})
  void detectingLeavesTheLinearOutputAsItIs(int rateHz) {
    float[] far = Signals.speech(1, rateHz, 2);
    float[] mic = Call.echo(far, Signals.room(2, rateHz, 40, 100));
    Settings detecting = DETECTING.toBuilder().suppress(false).build();
    assertThat(new Call(rateHz, detecting, far, mic).out())
        .isEqualTo(new Call(rateHz, Call.LINEAR, far, mic).out());
  }

  @Test
  void aVoiceOnHeadphonesStillPassesToTheBit() {
    float[] near = Signals.speech(7, 16000, 5);
    assertThat(new Call(16000, DETECTING, Signals.speech(1, 16000, 5), near).out()).isEqualTo(near);
  }
}
