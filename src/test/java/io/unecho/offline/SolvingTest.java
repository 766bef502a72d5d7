package io.unecho.offline;

import static io.unecho.testing.Edits.RATE;
import static io.unecho.testing.Signals.mix;
import static io.unecho.testing.Signals.room;
import static io.unecho.testing.Signals.speech;
import static org.assertj.core.api.Assertions.assertThat;

import io.unecho.EchoCanceller;
import io.unecho.Settings;
import io.unecho.dsp.Windows;
import io.unecho.testing.Call;
import io.unecho.testing.Edits;
import io.unecho.testing.Music;
import io.unecho.testing.Signals;
import io.unecho.testing.Wavs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a file gains from its path being learned on the sound before and after. */
class SolvingTest {
  private static final float[] FAR = speech(1, RATE, 10);
  private static final float[] NEAR = Signals.scale(speech(7, RATE, 10), 0.3);
  private static final float[] ROOM = room(2, RATE, 40, 100);
  private static final FileCanceller LINEAR =
      FileCanceller.create(Settings.builder().suppress(false).build());

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"8000, 33", "16000, 40", "44100, 35"})
  void keepsAVoiceThatTalksThroughout(int rateHz, double leastDb) throws IOException {
    float[] far = speech(1, rateHz, 10);
    float[] near = Signals.scale(speech(7, rateHz, 10), 0.3);
    float[] mic = mix(Call.echo(far, room(2, rateHz, 40, 100)), near);
    assertThat(voiceDb(rateHz, near, mic, far)).isGreaterThan(leastDb);
  }

  private double voiceDb(int rateHz, float[] near, float[] mic, float[]... far) throws IOException {
    Path out = folder.resolve("out.wav");
    FileCanceller.create()
        .clean(
            Wavs.write(folder.resolve("far.wav"), rateHz, far),
            Wavs.write(folder.resolve("mic.wav"), rateHz, mic),
            out);
    return Signals.ratioDb(near, mix(Wavs.read(out), Signals.scale(near, -1)), rateHz, 0, 10);
  }

  @Test
  void learnsAPathForEachOfTwoLoudspeakers() throws IOException {
    float[] right = speech(3, RATE, 10);
    float[] mic = mix(Call.echo(FAR, ROOM), Signals.convolve(right, room(4, RATE, 41, 100)), NEAR);
    assertThat(voiceDb(RATE, NEAR, mic, FAR, right)).isGreaterThan(39);
  }

  /** It lasts for two spans. */
  @Test
  void followsADriftUnderTheVoice() throws IOException {
    float[] far = speech(1, RATE, 30);
    float[] near = Signals.scale(speech(7, RATE, 30), 0.3);
    float[] echo = Arrays.copyOf(Edits.stretched(Call.echo(far, ROOM), 1 + 37e-6), far.length);
    assertThat(Cleaned.in(folder, far, mix(echo, near)).voiceDb(near, 0)).isGreaterThan(40);
  }

  @Test
  void keepsASingerInUnisonWithTheLoudspeaker() throws IOException {
    float[] played = Music.keys(RATE, 10);
    float[] sung = Music.singer(RATE, 2, 10);
    Cleaned cleaned = Cleaned.in(folder, played, mix(Call.echo(played, ROOM), sung));
    assertThat(cleaned.voiceDb(sung, 2)).isGreaterThan(11);
    assertThat(cleaned.result().warnings()).isEmpty();
  }

  @Test
  void changesThePathAtTheSampleWhereTheRoomDid() throws IOException {
    float[] far = speech(1, RATE, 16);
    float[] mic =
        Signals.splice(
            Call.echo(far, ROOM), Call.echo(far, room(8, RATE, 40, 100)), 7 * RATE + 333);
    assertThat(Cleaned.by(LINEAR, folder, far, mic).erleDb(0)).isGreaterThan(40);
  }

  @Test
  void aMuteUnlearnsNothingAndItsEndLetsNothingThrough() throws IOException {
    float[] mic = Call.echo(FAR, ROOM);
    Arrays.fill(mic, 2 * RATE, 7 * RATE + 777, 0);
    assertThat(Cleaned.by(LINEAR, folder, FAR, mic).erleDb(7)).isGreaterThan(37);
  }

  /** The engine models a compressor, and the solver does not. */
  @Test
  void theCausalResultStandsWhereItIsBetter() throws IOException {
    float[] far = speech(1, RATE, 16);
    float[] played = new float[far.length];
    double envelope = 0;
    for (int i = 0; i < far.length; i++) {
      envelope += (far[i] * far[i] - envelope) / 800;
      played[i] = (float) (far[i] * Math.min(1, Math.pow(4e-4 / (envelope + 1e-12), 0.375)));
    }
    float[] mic = Call.echo(played, ROOM);
    float[] causal = new float[mic.length];
    EchoCanceller.create(RATE, Settings.builder().suppress(false).build())
        .process(far, mic, causal);
    assertThat(
            Cleaned.by(LINEAR, folder, far, mic).erleDb(8)
                - Signals.ratioDb(mic, causal, RATE, 8, 16))
        .isGreaterThan(-1);
  }

  @Test
  void anEchoThatTheSurveyCannotHearIsSolvedToo() throws IOException {
    float[] highPass = new float[257];
    for (int i = 0; i < highPass.length; i++) {
      highPass[i] = (float) ((i == 128 ? 1 : 0) - Windows.lowPass(i - 128, 0.35, 128, 10));
    }
    float[] mic = Call.echo(Signals.convolve(FAR, highPass), ROOM);
    Cleaned cleaned = Cleaned.by(LINEAR, folder, FAR, mic);
    assertThat(Signals.ratioDb(cleaned.mic(), cleaned.out(), RATE, 0, 1)).isGreaterThan(27);
  }

  @Test
  void theTailFollowsTheRoomUnlessItWasSet() throws IOException {
    float[] mic = mix(Call.echo(FAR, room(2, RATE, 40, 1200)), Edits.only(NEAR, 3, 10));
    Cleaned fitted = Cleaned.in(folder, FAR, mic);
    assertThat(fitted.said()).contains("The room rings for more than 256 ms", "to 1024 ms");
    assertThat(fitted.voiceDb(NEAR, 3)).isGreaterThan(38);
    FileCanceller set = FileCanceller.create(Settings.builder().tailMs(300).build());
    assertThat(Cleaned.by(set, folder, FAR, mic).said()).doesNotContain("lengthened");
  }

  @Test
  void aVoiceThatNeverPausesIsNotReportedAsEcho() throws IOException {
    Cleaned cleaned = Cleaned.in(folder, FAR, mix(Call.echo(FAR, ROOM), NEAR));
    assertThat(cleaned.said()).isEqualTo("[] []");
    assertThat(cleaned.result().verdict()).doesNotContain("may still be heard");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.2, 1.024, 25.4, 25.6})
  void anyLengthComesOutWhole(double seconds) throws IOException {
    float[] far = Arrays.copyOf(speech(1, RATE, Math.max(1, seconds)), (int) (seconds * RATE));
    Cleaned cleaned = Cleaned.in(folder, far, Call.echo(far, ROOM));
    assertThat(cleaned.out()).hasSameSizeAs(far);
    assertThat(cleaned.erleDb(Math.max(0, seconds - 1))).isGreaterThan(seconds > 1 ? 30 : -0.1);
  }
}
