package io.unecho.offline;

import static io.unecho.testing.Edits.RATE;
import static io.unecho.testing.Edits.delayed;
import static io.unecho.testing.Edits.inTurns;
import static io.unecho.testing.Signals.mix;
import static io.unecho.testing.Signals.scale;
import static org.assertj.core.api.Assertions.assertThat;

import io.unecho.testing.Call;
import io.unecho.testing.Edits;
import io.unecho.testing.NeedsTools;
import io.unecho.testing.Signals;
import io.unecho.testing.Tools;
import io.unecho.testing.Wavs;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The far end holds the user's own voice, which must never be taken for an echo. */
class OwnVoiceTest {
  private static final float[] REMOTE = Signals.speech(1, RATE, 16);
  private static final float[] USER = Signals.speech(7, RATE, 16);
  private static final float[] REMOTE_IN_TURNS = inTurns(REMOTE, 8, true);
  private static final float[] USER_IN_TURNS = inTurns(USER, 8, false);
  private static final float[] HISS = Signals.noise(3, USER.length, 1e-4, 0);

  @TempDir Path folder;

  /** A negative lateness is a microphone file that has a lead-in. */
  @ParameterizedTest
  @CsvSource({
    "0.06, 0.5, true",
    "0, 1, true",
    "0.005, 0.1, true",
    "0.2, 2, true",
    "-0.3, 0.5, true",
    "0.06, 0.5, false",
    "0, 1, false"
  })
  void withHeadphonesNothingIsCancelled(double lateS, double gain, boolean turns)
      throws IOException {
    float[] user = turns ? USER_IN_TURNS : USER;
    float[] far = mix(turns ? REMOTE_IN_TURNS : REMOTE, scale(delayed(user, lateS), gain));
    Cleaned run = Cleaned.in(folder, far, mix(user, HISS));
    assertThat(run.out()).isEqualTo(run.mic());
    assertThat(run.said()).contains("holds the microphone's own voice");
    assertThat(run.result().verdict()).startsWith("Nothing was cancelled");
  }

  @Test
  void oneWordInARecordersMixIsKept() throws IOException {
    float[] word = Edits.only(USER, 5.2, 5.7);
    Cleaned run = Cleaned.in(folder, mix(REMOTE_IN_TURNS, word), mix(word, HISS));
    assertThat(run.out()).isEqualTo(run.mic());
  }

  @Test
  @NeedsTools
  void aStereoMixAtAnotherRateLosesItsLeakToo() throws Exception {
    float[] mic = mix(Call.echo(REMOTE_IN_TURNS, Signals.room(2, RATE, 40, 100)), USER_IN_TURNS);
    float[] leak = delayed(USER_IN_TURNS, 0.02);
    Path far =
        Wavs.write(
            folder.resolve("far.wav"),
            RATE,
            mix(REMOTE_IN_TURNS, leak),
            mix(REMOTE_IN_TURNS, scale(leak, 0.3)));
    Tools.ffmpeg("-i", far, "-ar", 44100, folder.resolve("far44.wav"));
    Tools.ffmpeg(
        "-i",
        Wavs.write(folder.resolve("mic.wav"), RATE, mic),
        "-ar",
        48000,
        folder.resolve("mic48.wav"));
    FileResult result =
        FileCanceller.create()
            .clean(
                folder.resolve("far44.wav"),
                folder.resolve("mic48.wav"),
                folder.resolve("out48.wav"));
    Tools.ffmpeg("-i", folder.resolve("out48.wav"), "-ar", RATE, folder.resolve("out.wav"));
    Cleaned run = new Cleaned(mic, Wavs.read(folder.resolve("out.wav")), result);
    assertThat(run.voiceDb(USER_IN_TURNS, 2)).isGreaterThan(33);
  }

  @ParameterizedTest
  @CsvSource({"0.06, 0.5, may hold the microphone's own voice", "0, 1, the same sound"})
  void whereNothingTellsTheWayTheVoiceIsKept(double lateS, double gain, String said)
      throws IOException {
    Cleaned run = Cleaned.in(folder, scale(delayed(USER, lateS), gain), USER);
    assertThat(run.out()).isEqualTo(run.mic());
    assertThat(run.said()).contains(said);
  }

  @ParameterizedTest
  @CsvSource({
    "0.06, 0, voice, true, 43",
    "0, 0, voice, true, 44",
    "0.06, 1.5, voice, true, 42.5",
    "0, 0, microphone, true, 47",
    "0.06, 0, voice, false, 25"
  })
  void anEchoBesideItIsStillCancelled(
      double lateS, double farLateS, String leaked, boolean turns, double leastDb)
      throws IOException {
    float[] remote = turns ? REMOTE_IN_TURNS : REMOTE;
    float[] user = turns ? USER_IN_TURNS : Edits.only(USER, 3, 16);
    float[] mic = mix(Call.echo(remote, Signals.room(2, RATE, 40, 100)), user);
    float[] far = mix(remote, scale(delayed(leaked.equals("voice") ? user : mic, lateS), 0.7));
    Cleaned run = Cleaned.in(folder, delayed(far, farLateS), mic);
    assertThat(run.voiceDb(user, 2)).isGreaterThan(leastDb);
    assertThat(run.said()).contains("also holds the microphone's own voice");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -0.3, 1})
  void twoMicrophonesInOneRoomEachKeepTheirOwn(double farLateS) throws IOException {
    float[] guest = mix(REMOTE_IN_TURNS, Call.echo(USER_IN_TURNS, Signals.room(4, RATE, 3, 150)));
    float[] host = mix(USER_IN_TURNS, Call.echo(REMOTE_IN_TURNS, Signals.room(5, RATE, 3, 150)));
    Cleaned run = Cleaned.in(folder, delayed(guest, farLateS), host);
    assertThat(run.voiceDb(USER_IN_TURNS, 2)).isGreaterThan(28);
  }

  /** A path without a room looks the same both ways, so its share of each signal must tell. */
  @ParameterizedTest
  @CsvSource({"0, 0.5", "-0.5, 0.5", "-0.5, 1.5", "2, 1.5"})
  void aBareEchoIsCancelledAtAnyLag(double lagS, double gain) throws IOException {
    float[] mic = mix(scale(delayed(REMOTE_IN_TURNS, lagS), gain), USER_IN_TURNS, HISS);
    assertThat(Cleaned.in(folder, REMOTE_IN_TURNS, mic).voiceDb(USER_IN_TURNS, 4))
        .isGreaterThan(24);
  }

  @Test
  void aLoudspeakerThatIsTurnedOnIsNoLeak() throws IOException {
    float[] mic = mix(Edits.only(scale(delayed(REMOTE, 0.03), 0.4), 8, 16), HISS);
    assertThat(Cleaned.in(folder, REMOTE, mic).erleDb(10)).isGreaterThan(42);
  }
}
