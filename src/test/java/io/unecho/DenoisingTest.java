package io.unecho;

import static org.assertj.core.api.Assertions.assertThat;

import io.unecho.testing.Call;
import io.unecho.testing.Signals;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DenoisingTest {
  private static final int RATE = 16000;
  private static final int SECONDS = 8;
  private static final Settings DENOISE = Settings.builder().denoise(true).build();

  private static float[] noise(String kind, int rateHz) {
    int count = SECONDS * rateHz;
    float[] faint = Signals.noise(1, count, 1e-4, 0.5);
    return switch (kind) {
      case "fan" -> Signals.noise(2, count, 0.01, 0.9);
      case "hiss" -> Signals.noise(2, count, 0.005, 0);
      case "hum" ->
          Signals.mix(
              faint,
              Signals.tone(rateHz, 50, SECONDS, 0.01),
              Signals.tone(rateHz, 150, SECONDS, 0.006),
              Signals.tone(rateHz, 250, SECONDS, 0.003));
      default -> Signals.mix(faint, keys(rateHz, count));
    };
  }

  private static float[] keys(int rateHz, int count) {
    Random random = new Random(3);
    float[] keys = new float[count];
    for (int at = rateHz / 4;
        at < count - rateHz / 20;
        at += rateHz / 10 + random.nextInt(rateHz / 6)) {
      for (int i = 0; i < rateHz / 20; i++) {
        keys[at + i] = (float) (0.06 * random.nextGaussian() * Math.exp(-250.0 * i / rateHz));
      }
    }
    return keys;
  }

  private static float[] lateTalker(int rateHz) {
    return Signals.join(new float[5 * rateHz], Signals.speech(7, rateHz, SECONDS - 5));
  }

  @ParameterizedTest
  @CsvSource({
    "fan, 16000, 19, 15.5",
    "hum, 16000, 19, 15.5",
    "keys, 16000, 12, 17",
    "fan, 8000, 19, 16.5",
    "hiss, 48000, 19, 22"
  })
  void noiseIsLoweredWithNoFarEndAndTheVoiceKept(
      String kind, int rateHz, double loweredDb, double voiceDb) {
    float[] near = lateTalker(rateHz);
    float[] mic = Signals.mix(noise(kind, rateHz), near);
    Call call = new Call(rateHz, DENOISE, new float[mic.length], mic);
    assertThat(call.erleDb(1, 5)).isGreaterThan(loweredDb);
    assertThat(call.voiceDb(near, 5, SECONDS)).isGreaterThan(voiceDb);
  }

  @Test
  void underAnEchoTheNoiseIsLoweredToo() {
    float[] far = Signals.speech(1, RATE, SECONDS);
    float[] fan = Signals.scale(noise("fan", RATE), 0.3);
    float[] mic = Signals.mix(fan, Signals.convolve(far, Signals.room(2, RATE, 40, 120)));
    float[] out = new Call(RATE, DENOISE, far, mic).out();
    assertThat(Signals.ratioDb(fan, out, RATE, 2, SECONDS)).isGreaterThan(19);
  }

  @Test
  void onHeadphonesAVoiceOverTheFarEndIsNotTakenForEcho() {
    float[] near = Signals.speech(7, RATE, SECONDS);
    float[] mic = Signals.mix(near, Signals.noise(1, near.length, 1e-4, 0.5));
    Call call = new Call(RATE, DENOISE, Signals.speech(1, RATE, SECONDS), mic);
    assertThat(call.voiceDb(near, 0, SECONDS)).isGreaterThan(14.5);
  }

  @Test
  void byDefaultNoiseStaysToTheBit() {
    float[] mic = Signals.mix(noise("keys", RATE), noise("fan", RATE));
    assertThat(new Call(RATE, Settings.defaults(), new float[mic.length], mic).out())
        .isEqualTo(mic);
  }

  @Test
  void withNoSuppressorItDoesNothingAndSaysSo() {
    Settings linear = DENOISE.toBuilder().suppress(false).build();
    float[] mic = noise("fan", RATE);
    assertThat(new Call(RATE, linear, new float[mic.length], mic).out()).isEqualTo(mic);
    assertThat(linear.remarks()).singleElement().asString().contains("denoise does nothing");
  }
}
