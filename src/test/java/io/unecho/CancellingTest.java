package io.unecho;

import static io.unecho.testing.Call.LINEAR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.unecho.testing.Call;
import io.unecho.testing.Signals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The linear canceller on simulated rooms. */
class CancellingTest {
  private static final int RATE = 16000;
  private static final float[] FAR = Signals.speech(1, RATE, 10);
  private static final float[] ECHO = Call.echo(FAR, Signals.room(2, RATE, 40, 150));

  @ParameterizedTest
  @ValueSource(ints = {8000, 11025, 16000, 22050, 24000, 32000, 44100, 48000})
  void cancelsAtEveryRate(int rateHz) {
    float[] far = Signals.speech(1, rateHz, 5);
    Call call = new Call(rateHz, LINEAR, far, Call.echo(far, Signals.room(2, rateHz, 40, 40)));
    assertThat(call.erleDb(3, 5)).isGreaterThan(27);
    assertThat(call.lastStatus().delayMs().orElseThrow()).isCloseTo(40, within(0.1));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 220, 260, 500, 1000})
  void findsTheDelay(int delayMs) {
    Call call = new Call(RATE, LINEAR, FAR, Call.echo(FAR, Signals.room(3, RATE, delayMs, 100)));
    assertThat(call.lastStatus().delayMs().orElseThrow()).isCloseTo(delayMs, within(0.1));
    assertThat(call.erleDb(4, 10)).isGreaterThan(38);
  }

  @Test
  void doubleTalkKeepsTheVoiceAndThePath() {
    float[] near = Signals.join(new float[4 * RATE], Signals.speech(7, RATE, 2));
    Call call = new Call(RATE, LINEAR, FAR, Signals.mix(ECHO, near));
    assertThat(call.voiceDb(Signals.mix(new float[FAR.length], near), 4, 6)).isGreaterThan(29);
    assertThat(call.erleDb(6, 7)).isGreaterThan(call.erleDb(3, 4) - 3);
  }

  @Test
  void learnsAChangedPath() {
    float[] moved = Call.echo(FAR, Signals.scale(Signals.room(5, RATE, 41, 150), -1));
    Call call = new Call(RATE, LINEAR, FAR, Signals.splice(ECHO, moved, 5 * RATE));
    assertThat(call.erleDb(6, 8)).isGreaterThan(19);
  }

  @ParameterizedTest
  @ValueSource(longs = {11, 12, 13})
  void anUnrelatedMicrophonePassesUntouched(long seed) {
    float[] mic =
        Signals.mix(Signals.speech(seed, RATE, 10), Signals.noise(seed, FAR.length, 1e-4, 0));
    Call call = new Call(RATE, LINEAR, FAR, mic);
    assertThat(call.out()).isEqualTo(mic);
    assertThat(call.statuses(1, 10))
        .extracting(Status::state)
        .isSubsetOf(State.NO_ECHO, State.NO_FAR_END);
  }

  @Test
  void theStatusFollowsTheCall() {
    float[] far = Signals.join(new float[RATE], FAR);
    float[] near = Signals.join(new float[8 * RATE], Signals.speech(7, RATE, 3));
    Call call =
        new Call(
            RATE,
            LINEAR,
            far,
            Signals.mix(Signals.join(Signals.noise(1, RATE, 1e-4, 0.5), ECHO), near));
    assertThat(call.statuses(0, 1)).extracting(Status::state).containsOnly(State.NO_FAR_END);
    assertThat(call.statuses(1, 2)).extracting(Status::state).contains(State.LEARNING);
    assertThat(call.statuses(4, 8))
        .extracting(Status::state)
        .contains(State.CANCELLING)
        .doesNotContain(State.DOUBLE_TALK, State.LEARNING);
    assertThat(call.statuses(8.5, 11))
        .filteredOn(status -> status.state() == State.DOUBLE_TALK)
        .hasSizeGreaterThan(18);
    assertThat(call.statuses(7.9, 8).get(0).erleDb()).isCloseTo(call.erleDb(6.5, 8), within(4.0));
  }
}
