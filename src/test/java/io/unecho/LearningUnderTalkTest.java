package io.unecho;

import static io.unecho.testing.Options.RATE;
import static io.unecho.testing.Signals.mix;
import static io.unecho.testing.Signals.room;
import static io.unecho.testing.Signals.speech;
import static org.assertj.core.api.Assertions.assertThat;

import io.unecho.testing.Call;
import io.unecho.testing.Edits;
import io.unecho.testing.Music;
import io.unecho.testing.Signals;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the background solver, and the hold on a good path, do for a voice in a call. */
class LearningUnderTalkTest {
  private static final float[] FAR = speech(1, RATE, 12);
  private static final float[] NEAR = Signals.scale(speech(7, RATE, 12), 0.3);
  private static final float[] ROOM = room(2, RATE, 40, 100);
  private static final float[] HALL = Call.echo(FAR, room(2, RATE, 40, 1200));

  private static Call call(float[] far, float[] mic) {
    return new Call(RATE, Settings.defaults(), far, mic);
  }

  @ParameterizedTest
  @CsvSource({"8000, 27", "16000, 17", "44100, 26"})
  void aPathIsLearnedUnderAVoiceThatTalksThroughout(int rateHz, double leastDb) {
    float[] far = speech(1, rateHz, 10);
    float[] near = Signals.scale(speech(7, rateHz, 10), 0.3);
    float[] mic = mix(Call.echo(far, room(2, rateHz, 40, 100)), near);

    assertThat(new Call(rateHz, Call.LINEAR, far, mic).voiceDb(near, 5, 10)).isGreaterThan(leastDb);
  }

  @Test
  void soIsOneForEachOfTwoLoudspeakers() {
    float[] right = speech(3, RATE, 12);
    float[] mic = mix(Call.echo(FAR, ROOM), Signals.convolve(right, room(4, RATE, 41, 100)), NEAR);
    float[] stereo = new float[2 * FAR.length];
    for (int i = 0; i < stereo.length; i++) {
      stereo[i] = (i % 2 == 0 ? FAR : right)[i / 2];
    }

    assertThat(call(stereo, mic).voiceDb(NEAR, 6, 12)).isGreaterThan(12);
  }

  @Test
  void aSingerInUnisonKeepsThePathThatSpeechHasTaught() {
    float[] far = Signals.splice(FAR, Music.keys(RATE, 12), 4 * RATE);
    float[] sung = Music.singer(RATE, 4, 12);

    assertThat(call(far, mix(Call.echo(far, ROOM), sung)).voiceDb(sung, 4, 12)).isGreaterThan(34);
  }

  @Test
  void aWordPassesOverAnAlarm() {
    float[] far = Music.alarm(RATE, 930, 8);
    float[] word = Signals.scale(Edits.only(NEAR, 5.3, 6), 0.7);

    assertThat(call(far, mix(Call.echo(far, ROOM), word)).voiceDb(word, 5, 7)).isGreaterThan(28);
  }

  @Test
  void aFaintLeakIntoAHeadsetIsTakenOutOfTheVoice() {
    float[] mic = mix(Call.echo(FAR, new float[] {0, 0.015f, 0.005f}), NEAR);

    assertThat(call(FAR, mic).voiceDb(NEAR, 5, 12)).isGreaterThan(25.5);
  }

  @Test
  void aHeldPathIsLetGoWhenTheRoomChanges() {
    float[] moved = Call.echo(FAR, room(5, RATE, 40, 100));
    float[] echo = Signals.splice(Call.echo(FAR, ROOM), moved, 7 * RATE);

    assertThat(call(FAR, mix(echo, Edits.only(NEAR, 4, 7))).erleDb(7, 9)).isGreaterThan(14);
  }

  @Test
  void aSecondLoudspeakerIsNotTakenForATalkerForLong() {
    float[] second = Edits.only(Signals.convolve(FAR, room(5, RATE, 130, 60)), 6, 12);

    assertThat(call(FAR, mix(Call.echo(FAR, ROOM), second)).erleDb(9, 12)).isGreaterThan(42);
  }

  @Test
  void theTailFollowsAHall() {
    float[] near = Edits.only(NEAR, 8, 12);

    Call call = call(FAR, mix(HALL, near));

    assertThat(call.lastStatus().tailMs()).isBetween(900.0, 1500.0);
    assertThat(call.voiceDb(near, 8, 12)).isGreaterThan(32);
  }

  @Test
  void theLateEchoFollowsTheVolume() {
    float[] quieter = Signals.splice(HALL, Signals.scale(HALL, 0.4), 9 * RATE);

    assertThat(new Call(RATE, Call.LINEAR, FAR, quieter).erleDb(9.3, 10.3)).isGreaterThan(34);
  }

  @Test
  void aTailThatWasSetStaysAndSoDoesThatOfASmallRoom() {
    for (Settings.Builder set :
        Arrays.asList(Settings.builder().tailMs(300), Settings.builder().fitTail(false))) {
      Call call = new Call(RATE, set.build(), FAR, HALL);
      assertThat(call.lastStatus().tailMs()).isEqualTo(set.build().tailMs());
    }
    assertThat(call(FAR, mix(Call.echo(FAR, ROOM), NEAR)).lastStatus().tailMs()).isEqualTo(256);
  }

  @Test
  void theEchoPathHoldsTheLateEcho() {
    EchoCanceller canceller = EchoCanceller.create(RATE, Call.LINEAR);
    canceller.process(FAR, HALL, new float[FAR.length]);

    float[] missed = mix(HALL, Signals.scale(Signals.convolve(FAR, canceller.echoPath()), -1));

    assertThat(Signals.ratioDb(HALL, missed, RATE, 2, 12)).isGreaterThan(39);
  }
}
