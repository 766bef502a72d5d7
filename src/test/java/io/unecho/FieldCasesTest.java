package io.unecho;

import static io.unecho.testing.Call.LINEAR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.unecho.testing.Call;
import io.unecho.testing.Signals;
import io.unecho.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What goes wrong for users of echo cancellers, with the whole engine on. The cases about files,
 * devices, block sizes and long runs are with the tests of those.
 */
@Slow
class FieldCasesTest {
  private static final int RATE = 16000;
  private static final Settings ALL = Settings.defaults();
  private static final float[] FAR = Signals.speech(1, RATE, 12);
  private static final float[] PATH = Signals.room(2, RATE, 40, 120);
  private static final float[] ECHO = Call.echo(FAR, PATH);

  private static float[] talker(double fromS, double seconds, double gain) {
    return Signals.mix(
        new float[FAR.length],
        Signals.join(
            new float[(int) (fromS * RATE)],
            Signals.scale(Signals.speech(7, RATE, seconds), gain)));
  }

  @Test
  void anEchoWithNoDelayAtAll() {
    assertThat(new Call(RATE, ALL, FAR, Call.echo(FAR, new float[] {0.5f})).erleDb(1, 12))
        .isGreaterThan(46);
  }

  @ParameterizedTest
  @ValueSource(ints = {60, 120, -10, 10})
  void aDelayJumpKeepsThePath(int jumpMs) {
    Call call =
        new Call(
            RATE,
            LINEAR,
            FAR,
            Signals.splice(
                ECHO, Call.echo(FAR, Signals.room(2, RATE, 40 + jumpMs, 120)), 8 * RATE));
    assertThat(call.lastStatus().delayMs().orElseThrow()).isCloseTo(40 + jumpMs, within(0.1));
    // Learning anew would take seconds to get here.
    assertThat(call.erleDb(8.7, 10)).isGreaterThan(32);
  }

  @ParameterizedTest
  @ValueSource(ints = {-300, -100, 200, 300})
  void driftIsMeasuredAndCorrectedWithNoTickInANearTone(int ppm) {
    float[] far = Signals.speech(1, RATE, 70);
    float[] echo =
        Signals.mix(
            drifted(Signals.convolve(far, Signals.room(2, RATE, 60, 60)), ppm),
            Signals.noise(1, far.length, 1e-4, 0));
    float[] tone = Signals.join(new float[60 * RATE], Signals.tone(RATE, 440, 10, 0.1));
    Call call = new Call(RATE, LINEAR, far, Signals.mix(echo, tone));
    assertThat(call.statuses(59, 60).get(0).driftPpm()).isCloseTo(ppm, within(4.0));
    assertThat(call.erleDb(30, 60)).isGreaterThan(25);
    for (double at = 61; at < 69; at += 0.05) {
      assertThat(call.voiceDb(tone, at, at + 0.05)).isGreaterThan(22);
    }
  }

  /** The signal falling ever later, by windowed-sinc interpolation. */
  private static float[] drifted(float[] signal, double ppm) {
    float[] out = new float[signal.length];
    for (int i = 0; i < out.length; i++) {
      double position = i * (1 - ppm * 1e-6);
      double sine = Math.sin(Math.PI * (position % 1)) / Math.PI;
      for (int k = Math.max(-15, -(int) position);
          k <= 16 && (int) position + k < signal.length;
          k++) {
        double distance = position % 1 - k;
        double taper = 1 - distance * distance / 256;
        out[i] +=
            (float)
                (signal[(int) position + k]
                    * taper
                    * taper
                    * taper
                    * (distance == 0 ? 1 : (k % 2 == 0 ? sine : -sine) / distance));
      }
    }
    return out;
  }

  @Test
  void aStereoFarEndHasAPathForEachChannel() {
    float[] right = Signals.speech(4, RATE, 12);
    float[] both = new float[2 * FAR.length];
    for (int i = 0; i < FAR.length; i++) {
      both[2 * i] = FAR[i];
      both[2 * i + 1] = right[i];
    }
    float[] mic = Signals.mix(ECHO, Signals.convolve(right, Signals.room(5, RATE, 42, 120)));
    assertThat(new Call(RATE, LINEAR, both, mic).erleDb(8, 12)).isGreaterThan(32);
  }

  @Test
  void opposedStereoIsFoundAndAcquired() {
    float[] both = new float[2 * FAR.length];
    for (int i = 0; i < FAR.length; i++) {
      both[2 * i] = FAR[i];
      both[2 * i + 1] = -FAR[i];
    }
    Call call = new Call(RATE, LINEAR, both, Call.echo(FAR, Signals.room(2, RATE, 300, 120)));
    assertThat(call.lastStatus().delayMs().orElseThrow()).isCloseTo(300, within(0.1));
    assertThat(call.erleDb(0.7, 3)).isGreaterThan(32);
  }

  @Test
  void bothTalkFromTheFirstSample() {
    float[] near = talker(0, 12, 1);
    Call call = new Call(RATE, ALL, FAR, Signals.mix(ECHO, near));
    assertThat(call.voiceDb(near, 2, 12)).isGreaterThan(11);
    for (double at = 0; at < 12; at += 0.75) {
      assertThat(call.erleDb(at, at + 0.75)).isGreaterThan(-0.2);
    }
  }

  @Test
  void aRingingVoiceIsNotChoppedOverADistortedEcho() {
    float[] near = Signals.convolve(talker(4, 8, 2), Signals.room(5, RATE, 0, 200));
    Call call = new Call(RATE, ALL, FAR, Signals.mix(distortedEcho(), near));
    assertThat(call.voiceDb(near, 4, 12)).isGreaterThan(11.3);
  }

  private static float[] distortedEcho() {
    float[] clipped = FAR.clone();
    for (int i = 0; i < clipped.length; i++) {
      clipped[i] = Math.max(-0.1f, Math.min(0.1f, clipped[i]));
    }
    return Call.echo(clipped, PATH);
  }

  @Test
  void aLoudTalkerIsKeptAndLeavesTheErleAsItWas() {
    float[] near = talker(6, 2, 4);
    Call call = new Call(RATE, ALL, FAR, Signals.mix(ECHO, near));
    assertThat(call.voiceDb(near, 6, 8)).isGreaterThan(20);
    assertThat(call.erleDb(8.5, 12))
        .isGreaterThan(new Call(RATE, ALL, FAR, ECHO).erleDb(8.5, 12) - 2);
  }

  @Test
  void onHeadphonesTheVoiceIsUntouchedBassIncluded() {
    float[] mic =
        Signals.mix(
            talker(2, 10, 1),
            Signals.tone(RATE, 50, 12, 0.02),
            Signals.noise(1, FAR.length, 1e-4, 0));
    Call call = new Call(RATE, ALL, FAR, mic);
    assertThat(call.voiceDb(mic, 2, 12)).isGreaterThan(120);
    assertThat(call.statuses(3, 11))
        .extracting(Status::state)
        .contains(State.NO_ECHO)
        .isSubsetOf(State.NO_ECHO, State.NO_FAR_END);
  }

  @Test
  void anEchoThatGoesIsGivenUpAndOneThatComesIsFound() {
    float[] far = Signals.speech(1, RATE, 24);
    float[] echo = Call.echo(far, PATH);
    float[] mic =
        Signals.splice(
            Signals.splice(echo, Signals.noise(1, far.length, 1e-4, 0.5), 5 * RATE),
            echo,
            18 * RATE);
    Call call = new Call(RATE, ALL, far, mic);
    assertThat(call.statuses(16, 18))
        .extracting(Status::state)
        .isSubsetOf(State.NO_ECHO, State.NO_FAR_END);
    assertThat(call.erleDb(20, 24)).isGreaterThan(35);
  }

  @Test
  void aClippedMicrophoneIsCountedAndStillCancelled() {
    float[] mic = Signals.scale(ECHO, 30);
    for (int i = 0; i < mic.length; i++) {
      mic[i] = Math.max(-1, Math.min(1, mic[i]));
    }
    Call call = new Call(RATE, ALL, FAR, mic);
    assertThat(call.lastStatus().clippedSamples()).isGreaterThan(1000);
    assertThat(call.erleDb(2, 12)).isGreaterThan(30);
  }

  @Test
  void aGainThatWandersBySixDecibels() {
    float[] mic = ECHO.clone();
    for (int i = 0; i < mic.length; i++) {
      mic[i] *= (float) Math.pow(2, 0.5 * Math.sin(2 * Math.PI * i / (4.0 * RATE)));
    }
    assertThat(new Call(RATE, ALL, FAR, mic).erleDb(2, 12)).isGreaterThan(30);
  }

  @ParameterizedTest
  @ValueSource(ints = {16000, 48000})
  void comfortNoiseMatchesTheRoomWithinTwoDecibels(int rateHz) {
    float[] far = Signals.join(new float[rateHz], Signals.speech(1, rateHz, 6));
    float[] noise = Signals.noise(3, far.length, 1e-3, 0.7);
    Call call =
        new Call(
            rateHz,
            ALL,
            far,
            Signals.mix(noise, Signals.convolve(far, Signals.room(2, rateHz, 40, 40))));
    for (int second = 2; second < 7; second++) {
      assertThat(Signals.ratioDb(call.out(), noise, rateHz, second, second + 1))
          .isBetween(-2.0, 2.0);
    }
  }

  @Test
  void aFullBandVoiceKeepsItsTreble() {
    int rateHz = 48000;
    float[] far = Signals.speech(1, rateHz, 6);
    float[] treble =
        Signals.join(
            new float[4 * rateHz],
            Signals.mix(Signals.speech(7, rateHz, 2), Signals.tone(rateHz, 15000, 2, 0.05)));
    Call call =
        new Call(
            rateHz, ALL, far, Signals.mix(Call.echo(far, Signals.room(2, rateHz, 40, 20)), treble));
    assertThat(call.voiceDb(treble, 4.5, 5.9)).isGreaterThan(16);
  }

  @Test
  void moreStrengthRemovesMoreOfADistortedEcho() {
    float[] mic = distortedEcho();
    // Comfort noise would fill both outputs to the same level.
    Settings.Builder bare = ALL.toBuilder().comfortNoise(false);
    double gentle = new Call(RATE, bare.strength(0.1).build(), FAR, mic).erleDb(2, 12);
    double harsh = new Call(RATE, bare.strength(10).build(), FAR, mic).erleDb(2, 12);
    assertThat(harsh - gentle).isGreaterThan(45);
  }

  @ParameterizedTest
  @ValueSource(
      ints = {8000, 11025, 14400, 14500, 16000, 22050, 24000, 29000, 32000, 40000, 44100, 48000})
  void theEngineAddsAtMostTwentyMilliseconds(int rateHz) {
    assertThat(1000.0 * EchoCanceller.create(rateHz).latencySamples() / rateHz)
        .isLessThanOrEqualTo(20);
  }
}
