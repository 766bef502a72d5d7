package io.unecho.offline;

import static io.unecho.testing.Edits.RATE;
import static io.unecho.testing.Edits.delayed;
import static io.unecho.testing.Edits.only;
import static io.unecho.testing.Edits.stretched;
import static io.unecho.testing.Edits.without;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.unecho.Settings;
import io.unecho.testing.Call;
import io.unecho.testing.Signals;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LiningUpTest {
  private static final float[] FAR = Signals.speech(1, RATE, 12);
  private static final float[] ROOM = Signals.room(2, RATE, 40, 100);
  private static final float[] MIC = Call.echo(FAR, ROOM);

  /** With no suppressor to hide it, a jump that is a sample off would show. */
  private static final FileCanceller LINEAR =
      FileCanceller.create(Settings.builder().suppress(false).build());

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"far, 0.01, +10 ms", "far, 0.2, +200 ms", "mic, 0.0131, -13 ms", "mic, 3, -3000 ms"})
  void followsSamplesThatEitherRecorderDropped(String side, double lostS, String said)
      throws IOException {
    float[] far = side.equals("far") ? without(FAR, 5, lostS) : FAR;
    float[] mic = side.equals("mic") ? without(MIC, 5, lostS) : MIC;
    Cleaned whole = Cleaned.in(folder, far, mic);
    assertThat(whole.erleDb(2)).isGreaterThan(40);
    assertThat(whole.result().findings()).singleElement().asString().contains(said + " near 0:05");
    assertThat(Cleaned.by(LINEAR, folder, far, mic).erleDb(5.5)).isGreaterThan(38);
  }

  @Test
  void aWordAtAJumpIsKept() throws IOException {
    float[] near = only(Signals.speech(7, RATE, 12), 4.5, 7);
    Cleaned run = Cleaned.in(folder, FAR, Signals.mix(without(MIC, 5, 0.05), near));
    assertThat(run.result().findings()).hasSize(1);
    assertThat(run.voiceDb(near, 2)).isGreaterThan(27);
  }

  @Test
  void followsAPlayerThatSaysAMomentAgain() throws IOException {
    Cleaned run =
        Cleaned.by(LINEAR, folder, FAR, Signals.splice(MIC, delayed(MIC, 0.15), 5 * RATE));
    assertThat(run.erleDb(2)).isGreaterThan(28);
  }

  @ParameterizedTest
  @CsvSource({"far, 2", "far, 40", "mic, 40"})
  void followsARecorderThatSkipsSilence(String side, double pauseS) throws IOException {
    float[] first = Signals.join(Arrays.copyOf(FAR, 6 * RATE), new float[RATE / 2]);
    float[] second = Signals.speech(3, RATE, 6);
    float[] played = Signals.join(first, new float[(int) (pauseS * RATE)], second);
    float[] heard = Call.echo(played, ROOM);
    Cleaned run =
        side.equals("far")
            ? Cleaned.in(folder, Signals.join(first, second), heard)
            : Cleaned.in(folder, played, without(heard, 6.4, pauseS));
    assertThat(run.erleDb(run.mic().length / (double) RATE - 6)).isGreaterThan(40);
    assertThat(run.result().delayMs().orElseThrow())
        .isCloseTo(40 + (side.equals("far") ? 1000 : -1000) * pauseS, within(1.0));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 100, 400})
  void followsALagForEachPrompt(double decayMs) throws IOException {
    double[] lagsS = {0.3, 1.9, 0.05, 1.3, 0.3};
    float[] speech = Signals.speech(4, RATE, 4 * lagsS.length);
    float[] far = new float[speech.length];
    float[] played = new float[speech.length];
    for (int i = 0; i < lagsS.length; i++) {
      float[] prompt = only(speech, 4 * i, 4 * i + 1.8);
      far = Signals.mix(far, prompt);
      played = Signals.mix(played, delayed(prompt, lagsS[i]));
    }
    Cleaned run = Cleaned.in(folder, far, Call.echo(played, Signals.room(5, RATE, 5, decayMs)));
    assertThat(run.erleDb(4)).isGreaterThan(35);
    assertThat(run.said()).contains("jumps 4 times", "+1600 ms", "-1850 ms");
  }

  @ParameterizedTest
  @ValueSource(doubles = {600e-6, -3000e-6, 0.02})
  void correctsALargeDrift(double drift) throws IOException {
    Cleaned run = Cleaned.in(folder, stretched(FAR, 1 - drift), MIC);
    assertThat(run.erleDb(2)).isGreaterThan(40);
    assertThat(run.result().delayMs().orElseThrow()).isCloseTo(40 + 12_000 * drift, within(1.5));
    assertThat(run.result().warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"14700, 0", "32000, 0", "22050, 2"})
  void putsAMislabelledRateRight(int trueRateHz, int leadInS) throws IOException {
    float[] mic = Signals.join(new float[leadInS * RATE], MIC);
    Cleaned run = Cleaned.in(folder, stretched(FAR, (double) trueRateHz / RATE), mic);
    assertThat(run.erleDb(leadInS + 2)).isGreaterThan(40);
    assertThat(run.result().warnings()).singleElement().asString().contains(trueRateHz + " Hz");
  }

  @Test
  void findsAFarEndThatStartsAMinuteEarly() throws IOException {
    Cleaned run = Cleaned.in(folder, Signals.join(Signals.speech(9, RATE, 60), FAR), MIC);
    assertThat(run.erleDb(2)).isGreaterThan(40);
  }

  @ParameterizedTest
  @CsvSource({"300, 0.7", "150, 2", "700, 0.7"})
  void lengthensTheTailForASecondLoudspeaker(int laterMs, double gain) throws IOException {
    float[] second = Signals.convolve(FAR, Signals.room(3, RATE, 40 + laterMs, 100));
    Cleaned run = Cleaned.in(folder, FAR, Signals.mix(MIC, Signals.scale(second, gain)));
    assertThat(run.erleDb(5)).isGreaterThan(41);
    assertThat(run.said()).contains(laterMs + " ms apart", "lengthened to " + (256 + laterMs));
  }

  @Test
  void aLoopIsNoSecondLoudspeaker() throws IOException {
    float[] bar = Arrays.copyOfRange(FAR, RATE, RATE + 11_111);
    float[] far = Signals.join(Stream.generate(() -> bar).limit(16).toArray(float[][]::new));
    Cleaned run = Cleaned.in(folder, far, Call.echo(far, ROOM));
    assertThat(run.said()).isEqualTo("[] []");
    assertThat(run.result().delayMs().orElseThrow()).isCloseTo(40, within(1.0));
  }
}
