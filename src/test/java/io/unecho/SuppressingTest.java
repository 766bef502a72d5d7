package io.unecho;

import static io.unecho.testing.Call.LINEAR;
import static org.assertj.core.api.Assertions.assertThat;

import io.unecho.testing.Call;
import io.unecho.testing.Signals;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The learned suppressor behind the real linear stage: what it removes, and what it must keep. */
class SuppressingTest {
  private static final int RATE = 16000;
  private static final Settings ALL = Settings.defaults();
  private static final float[] FAR = Signals.speech(1, RATE, 8);
  private static final float[] PATH = Signals.room(2, RATE, 40, 120);

  /** A loudspeaker that saturates, so that the filter leaves echo to suppress. */
  private static float[] saturated(float[] far) {
    float[] played = far.clone();
    for (int i = 0; i < played.length; i++) {
      played[i] = (float) (0.3 * Math.tanh(played[i] / 0.3));
    }
    return played;
  }

  private static float[] from(int rateHz, double seconds, float[] sound) {
    return Signals.join(new float[(int) (seconds * rateHz)], sound);
  }

  /** Echo alone for five seconds, then a talker over it. */
  private static void assertServes(int rateHz, Settings settings, float[] far, float[] echo) {
    float[] near = from(rateHz, 5, Signals.speech(7, rateHz, 3));
    Call call = new Call(rateHz, settings, far, Signals.mix(echo, near));
    assertThat(call.erleDb(2, 5)).isGreaterThan(39);
    assertThat(call.voiceDb(near, 5, 8)).isGreaterThan(13);
  }

  private static void assertServes(int rateHz, Settings settings, double decayMs) {
    float[] far = Signals.speech(1, rateHz, 8);
    float[] path = Signals.room(2, rateHz, 40, decayMs);
    assertServes(rateHz, settings, far, Call.echo(saturated(far), path));
  }

  @ParameterizedTest
  @ValueSource(ints = {8000, 11025, 14400, 16000, 22050, 24000, 32000, 44100, 48000})
  void itServesEveryRate(int rateHz) {
    assertServes(rateHz, ALL, 20);
  }

  @ParameterizedTest
  @EnumSource
  void itServesEveryAlgorithm(Algorithm algorithm) {
    assertServes(
        8000, ALL.toBuilder().algorithm(algorithm).tailMs(16).laguerreOrder(128).build(), 10);
  }

  @ParameterizedTest
  @CsvSource({"32, 120", "1000, 200"})
  void itServesATailThatIsTooShortOrTooLong(double tailMs, double decayMs) {
    assertServes(RATE, ALL.toBuilder().tailMs(tailMs).build(), decayMs);
  }

  @Test
  void itServesAStereoFarEnd() {
    float[] right = Signals.speech(4, RATE, 8);
    float[] both = new float[2 * FAR.length];
    for (int i = 0; i < FAR.length; i++) {
      both[2 * i] = FAR[i];
      both[2 * i + 1] = right[i];
    }
    float[] echo = Signals.convolve(saturated(right), Signals.room(5, RATE, 42, 120));
    assertServes(RATE, ALL, both, Signals.mix(Call.echo(saturated(FAR), PATH), echo));
  }

  @ParameterizedTest
  @ValueSource(ints = {220, 1000, 2500})
  void aHeldNoteIsKeptOverFarSpeech(int hertz) {
    float[] note = from(RATE, 3, Signals.tone(RATE, hertz, 5, 0.03));
    Call call = new Call(RATE, ALL, FAR, Signals.mix(Call.echo(FAR, PATH), note));
    assertThat(call.voiceDb(note, 3.5, 8)).isGreaterThan(35);
  }

  @Test
  void aChimeDoesNotMuteACommand() {
    float[] chime = Arrays.copyOf(from(RATE, 1, Signals.tone(RATE, 660, 0.5, 0.1)), 3 * RATE);
    float[] command = Signals.speech(7, RATE, 3);
    float[] mic = Signals.mix(Call.echo(chime, PATH), command);
    double kept = new Call(RATE, ALL, chime, mic).voiceDb(command, 0, 3);
    assertThat(kept).isGreaterThan(new Call(RATE, LINEAR, chime, mic).voiceDb(command, 0, 3) + 4);
  }

  @Test
  void aWordThatStartsWithAChimeKeepsItsOtherBands() {
    float[] chime = Arrays.copyOf(from(RATE, 1, Signals.tone(RATE, 660, 0.5, 0.2)), 3 * RATE);
    double meanDb = 0;
    for (int talker = 3; talker < 7; talker++) {
      float[] command = Arrays.copyOf(from(RATE, 0.95, Signals.speech(talker, RATE, 2)), 3 * RATE);
      float[] mic = Signals.mix(Call.echo(chime, PATH), command);
      meanDb += new Call(RATE, ALL, chime, mic).voiceDb(command, 1, 1.5) / 4;
    }
    assertThat(meanDb).isGreaterThan(6);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4, 5, 6, 7, 8})
  void onHeadphonesTalkFromTheFirstSampleIsKept(int talker) {
    float[] mic =
        Signals.mix(Signals.speech(talker, RATE, 8), Signals.noise(1, FAR.length, 1e-4, 0));
    assertThat(new Call(RATE, ALL, FAR, mic).voiceDb(mic, 0, 8)).isGreaterThan(26);
  }

  @ParameterizedTest
  @CsvSource({"100, 27", "440, 35"})
  void onHeadphonesAToneAtTheFarEndLeavesTheVoiceWhole(int hertz, double leastDb) {
    float[] mic = Signals.mix(Signals.speech(7, RATE, 8), Signals.noise(1, FAR.length, 1e-4, 0));
    Call call = new Call(RATE, ALL, from(RATE, 1, Signals.tone(RATE, hertz, 7, 0.1)), mic);
    assertThat(call.voiceDb(mic, 0, 8)).isGreaterThan(leastDb);
  }

  @Test
  void anExpectedEchoIsSuppressedFromItsFirstSound() {
    float[] mic = Call.echo(FAR, PATH);
    Call call = new Call(RATE, ALL.toBuilder().expectEcho(true).build(), FAR, mic);
    assertThat(call.erleDb(0.1, 0.3)).isGreaterThan(27);
  }

  @Test
  void aFanThatStartsIsNotDuckedAsIfItWereTalk() {
    float[] far = Signals.join(Arrays.copyOf(FAR, 3 * RATE), new float[4 * RATE], FAR);
    float[] fan = Signals.noise(3, far.length, 2e-3, 0.8);
    float[] room = Signals.splice(Signals.scale(fan, 0.3), fan, 3 * RATE);
    float[] out = new Call(RATE, ALL, far, Signals.mix(room, Signals.convolve(far, PATH))).out();
    for (int second = 7; second < 15; second++) {
      assertThat(Signals.ratioDb(out, room, RATE, second, second + 1)).isBetween(-2.0, 2.0);
    }
  }

  @Test
  void withNoComfortNoiseTheGapsAreQuieterThanTheRoom() {
    float[] room = Signals.noise(3, FAR.length, 3e-4, 0.7);
    float[] mic = Signals.mix(room, Signals.convolve(saturated(FAR), PATH));
    float[] out = new Call(RATE, ALL.toBuilder().comfortNoise(false).build(), FAR, mic).out();
    assertThat(Signals.ratioDb(room, out, RATE, 2, 8)).isGreaterThan(18);
  }

  /** An echo that is distorted and flutters, so that the filter leaves much of it. */
  private static float[] unsteadyEcho(float[] far) {
    float[] echo = Signals.convolve(saturated(Signals.scale(far, 3)), PATH);
    for (int i = 0; i < echo.length; i++) {
      echo[i] *= (float) (0.5 + 0.3 * Math.sin(2 * Math.PI * 7 * i / RATE));
    }
    return echo;
  }

  @ParameterizedTest
  @CsvSource({"0.05, 1", "3, 4.5"})
  void theBackgroundIsSteadyAfterTheMicrophoneDroppedOut(double fromS, double toS) {
    float[] far = Signals.speech(1, RATE, 12);
    float[] fan = Signals.noise(3, far.length, 2e-3, 0.85);
    float[] mic = Signals.mix(fan, unsteadyEcho(far));
    Arrays.fill(mic, (int) (fromS * RATE), (int) (toS * RATE), 0);
    float[] out = new Call(RATE, ALL, far, mic).out();
    for (double at = toS + 3; at < 11; at += 0.5) {
      assertThat(Signals.ratioDb(out, fan, RATE, at, at + 0.5))
          .as("at %s s", at)
          .isBetween(-4.0, 2.0);
    }
  }
}
