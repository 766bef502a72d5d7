package io.unecho;

import static io.unecho.testing.Options.RATE;
import static io.unecho.testing.Signals.mix;
import static io.unecho.testing.Signals.room;
import static io.unecho.testing.Signals.speech;
import static org.assertj.core.api.Assertions.assertThat;

import io.unecho.testing.Call;
import io.unecho.testing.Edits;
import io.unecho.testing.Signals;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An echo that leaves its place, with no word from the caller, and is caught where it returns. */
class ReturningEchoTest {
  private static final float[] FAR = speech(1, RATE, 12);
  private static final float[] ROOM = room(2, RATE, 60, 100);

  private static Call call(float[] far, float[] mic) {
    return new Call(RATE, Settings.defaults(), far, mic);
  }

  /** Without 10 ms in every 1.5 s, from the fourth second on. */
  private static float[] withLostCycles(float[] signal) {
    float[] kept = signal;
    for (double atS = 10; atS >= 4; atS -= 1.5) {
      kept = Edits.without(kept, atS, 0.01);
    }
    return kept;
  }

  @Test
  void cyclesThatBothSignalsLoseLetNothingThrough() {
    Call call = call(withLostCycles(FAR), withLostCycles(Call.echo(FAR, ROOM)));

    assertThat(call.erleDb(3.5, 11)).isGreaterThan(40);
  }

  @ParameterizedTest
  @CsvSource({"300, 80, 34", "80, 350, 39", "120, 119, 40"})
  void aPromptWithALagOfItsOwnIsCaught(double firstMs, double secondMs, double leastDb) {
    float[] first = Edits.only(FAR, 0, 5);
    float[] second = Edits.only(FAR, 7, 12);
    float[] mic =
        mix(
            Call.echo(first, room(2, RATE, firstMs, 100)),
            Signals.convolve(second, room(2, RATE, secondMs, 100)));

    Call call = call(mix(first, second), mic);

    assertThat(call.erleDb(7, 9)).isGreaterThan(leastDb);
    assertThat(call.lastStatus().delayMs().orElseThrow()).isBetween(secondMs - 0.1, secondMs + 0.1);
  }

  @Test
  void aLoudspeakerThatWakesLateIsCaughtInItsFirstBlocks() {
    float[] played = mix(Edits.only(FAR, 0, 5), Edits.only(FAR, 7.3, 12));

    assertThat(call(FAR, Call.echo(played, room(2, RATE, 60, 250))).erleDb(7, 9))
        .isGreaterThan(39.5);
  }

  @Test
  void onceHeadphonesArePluggedInAVoicePassesUntouched() {
    float[] near = Edits.only(speech(7, RATE, 12), 7, 12);
    float[] mic = mix(Call.echo(Edits.only(FAR, 0, 5), ROOM), near);

    assertThat(Arrays.copyOfRange(call(FAR, mic).out(), 7 * RATE, 12 * RATE))
        .isEqualTo(Arrays.copyOfRange(mic, 7 * RATE, 12 * RATE));
  }

  @ParameterizedTest
  @CsvSource({"1, 200, 42.5", "1, 350, 42.5", "3, 120, 39"})
  void speechAfterARingingToneIsCancelledFromItsFirstWord(
      int seed, double delayMs, double leastDb) {
    float[] ringing = mix(Signals.tone(RATE, 440, 12, 0.1), Signals.tone(RATE, 480, 12, 0.1));
    float[] rung = mix(Edits.only(ringing, 0, 2), Edits.only(ringing, 4, 6));
    float[] far = Signals.splice(rung, speech(seed, RATE, 12), 6 * RATE);

    Call call = call(far, Call.echo(far, room(seed + 1, RATE, delayMs, 200)));

    assertThat(call.erleDb(6, 8)).isGreaterThan(leastDb);
  }

  @Test
  void anEchoThatReturnsUnderAVoiceIsCancelledAtOnce() {
    float[] near = Signals.scale(Edits.only(speech(7, RATE, 12), 6, 12), 0.2);
    float[] echo = Call.echo(FAR, ROOM);
    float[] mic = mix(Edits.only(echo, 0, 5), Edits.only(echo, 8, 12), near);

    assertThat(call(FAR, mic).voiceDb(near, 8, 9)).isGreaterThan(14);
  }
}
