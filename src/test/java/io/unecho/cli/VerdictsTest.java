package io.unecho.cli;

import static io.unecho.testing.Edits.RATE;
import static io.unecho.testing.Edits.delayed;
import static io.unecho.testing.Edits.only;
import static io.unecho.testing.Signals.mix;
import static io.unecho.testing.Signals.scale;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import io.unecho.testing.Call;
import io.unecho.testing.Edits;
import io.unecho.testing.NeedsTools;
import io.unecho.testing.Signals;
import io.unecho.testing.Slow;
import io.unecho.testing.Tools;
import io.unecho.testing.Wavs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every sentence that is printed must be true. */
@Slow
class VerdictsTest extends PairOnDisk {
  private static final float[] VOICE = Signals.speech(7, RATE, 15);
  private static final float[] HISS = Signals.noise(3, FAR.length, 1e-4, 0);

  private JsonObject figures(Object... more) throws IOException {
    Path json = folder.resolve("r.json");
    Object[] flags = Arrays.copyOf(more, more.length + 1);
    flags[more.length] = "--json=" + json;
    process(flags).succeeded();
    return Run.json(json);
  }

  private double steadyDb() throws IOException {
    return figures().getAsJsonObject("erle").get("steady_db").getAsDouble();
  }

  @Test
  @NeedsTools
  void steadyErleIsNotMovedByRepeatingOrCodingARecording() throws Exception {
    far = Path.of("samples/room_far.wav");
    mic = Path.of("samples/room_mic.wav");
    double onceDb = steadyDb();
    Tools.run("sox", far, folder.resolve("far4.wav"), "repeat", 3);
    Tools.run("sox", mic, folder.resolve("mic4.wav"), "repeat", 3);
    far = folder.resolve("far4.wav");
    mic = folder.resolve("mic4.wav");
    assertThat(steadyDb()).isCloseTo(onceDb, within(1.0));

    far = Path.of("samples/double-talk_far.wav");
    mic = Path.of("samples/double-talk_mic.wav");
    double plainDb = steadyDb();
    Tools.ffmpeg("-i", mic, folder.resolve("mic.ogg"));
    mic = folder.resolve("mic.ogg");
    assertThat(steadyDb()).isCloseTo(plainDb, within(3.5));
  }

  @Test
  void anOffsetIsNeitherEchoNorWhatIsLeftOfOne() throws IOException {
    double plainDb = steadyDb();
    float[] offset = new float[MIC.length];
    Arrays.fill(offset, 0.05f);
    Wavs.write(mic, RATE, mix(MIC, offset));
    assertThat(steadyDb()).isCloseTo(plainDb, within(1.0));
    Wavs.write(mic, RATE, mix(HISS, offset));
    assertThat(process("--denoise").succeeded().out()).contains("No echo was found");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--causal", "--no-suppress"})
  void anEchoThatEndsWasStillFound(String flag) throws IOException {
    Wavs.write(mic, RATE, mix(only(MIC, 0, 5), HISS, only(scale(VOICE, 3), 7, 15)));
    assertThat(process(flag).succeeded().out())
        .contains("Delay:   40.0 ms")
        .doesNotContainIgnoringCase("no echo");
  }

  @ParameterizedTest
  @CsvSource({
    "1.2, 'It comes 1240 ms late, which is past --max-delay'",
    "-0.5, comes 460 ms later than its echo"
  })
  void anEchoThatReturnsHalfwayIsNamedWithItsTimeAndCause(double byS, String cause)
      throws IOException {
    Wavs.write(mic, RATE, Signals.splice(MIC, delayed(MIC, byS), 7 * RATE));
    JsonObject json = figures("--causal");
    assertThat(json.get("warnings").toString()).contains("Echo remains from 0:07 to 0:1", cause);
    assertThat(json.get("verdict").getAsString()).startsWith("Echo remains");
    assertThat(figures().get("warnings").toString()).doesNotContain("remains");
  }

  @Test
  void aTailThatIsTooShortIsNamed() throws IOException {
    Wavs.write(mic, RATE, Call.echo(FAR, Signals.room(2, RATE, 40, 400)));
    assertThat(process("--tail", "16ms", "--no-suppress").succeeded().out())
        .contains("Echo remains from 0:00 to 0:15", "--tail");
    Wavs.write(mic, RATE, mix(MIC, only(delayed(MIC, 0.6), 7, 15)));
    JsonObject json = figures("--causal");
    assertThat(json.get("warnings").toString()).contains("600 ms apart: try --tail 856ms");
    assertThat(json.get("state").getAsString()).isNotEqualTo("double_talk");
  }

  @ParameterizedTest
  @CsvSource({"0.1, --causal", "0.25, --no-suppress", "1, --two-pass"})
  void aTalkerIsNoEchoThatRemains(double gain, String flag) throws IOException {
    Wavs.write(mic, RATE, mix(MIC, scale(only(VOICE, 4, 15), gain)));
    assertThat(process(flag).succeeded().out()).doesNotContain("Warning");
  }

  @Test
  void aVoiceThatACausalRunCancelledIsOwnedUpTo() throws IOException {
    float[] user = Edits.inTurns(VOICE, 8, false);
    Wavs.write(far, RATE, mix(Edits.inTurns(FAR, 8, true), user));
    Wavs.write(mic, RATE, mix(user, HISS));
    assertThat(figures("--causal").get("verdict").getAsString())
        .contains("voice may have been cancelled");
  }

  @ParameterizedTest
  @CsvSource({
    "0.0002, --causal, true",
    "0.003, --causal, false",
    "0.003, --two-pass, true",
    "0.0002, --no-correct-drift, false"
  })
  void aDriftIsCalledCorrectedOnlyIfItWas(double drift, String flag, boolean corrected)
      throws IOException {
    Wavs.write(far, RATE, Edits.stretched(FAR, 1 - drift));
    Path json = folder.resolve("r.json");
    String printed = process(flag, "--json", json).succeeded().out();
    assertThat(printed.contains("between the clocks, corrected")).as(printed).isEqualTo(corrected);
    assertThat(Run.json(json).get("drift_ppm").getAsDouble()).isCloseTo(1e6 * drift, within(15.0));
  }

  @ParameterizedTest
  @ValueSource(doubles = {5, 5.31, 6.02, 7.77})
  void aRecordingThatIsCutInAWordDoesNotEndInDoubleTalk(double seconds) throws IOException {
    Wavs.write(mic, RATE, Arrays.copyOf(MIC, (int) (seconds * RATE)));
    assertThat(figures().get("state").getAsString()).isEqualTo("cancelling");
  }

  @Test
  void noiseIsBlamedOnlyWhereItIsTheBound() throws IOException {
    Path page = folder.resolve("r.html");
    Wavs.write(mic, RATE, mix(MIC, scale(HISS, 5)));
    process("--report", page).succeeded();
    assertThat(Files.readString(page)).contains("noise bounds that level", "Delay, ms");
    process("--report", page, "--no-suppress", "--no-helper", "--tail", "32ms").succeeded();
    assertThat(Files.readString(page)).contains("steady level").doesNotContain("noise bounds");
  }

  private String erle(float[] result) throws IOException {
    Path json = folder.resolve("r.json");
    Wavs.write(out, RATE, result);
    return Run.of("erle", "--far", far, "--mic", mic, "--out", out, "--json", json)
            .succeeded()
            .out()
        + Run.json(json).getAsJsonObject("erle").get("steady_db");
  }

  @Test
  void erleGivesNoFigureWhereThereIsNone() throws IOException {
    assertThat(erle(new float[MIC.length]))
        .contains("is muted")
        .doesNotContain(" dB")
        .endsWith("null");
    assertThat(erle(Signals.splice(scale(MIC, 0.01), MIC, 9 * RATE)))
        .contains("Echo remains from 0:09 to 0:15");
    Wavs.write(mic, RATE, mix(VOICE, HISS));
    assertThat(erle(scale(VOICE, 0.1)))
        .contains("is echo-free")
        .doesNotContain(" dB")
        .endsWith("null");
  }

  @Test
  void tuneRecommendsNothingThatMissesItsTarget() throws IOException {
    Wavs.write(mic, RATE, Arrays.copyOf(mix(MIC, scale(HISS, 20)), 5 * RATE));
    Path config = folder.resolve("tuned.toml");
    Run run = Run.of("tune", "--far", far, "--mic", mic, "--erle", "40", "--out", config);
    assertThat(run.out())
        .contains("No filter reaches the target of 40.0 dB")
        .doesNotContain("Recommended", "--config");
    assertThat(run.status()).isOne();
    assertThat(config).doesNotExist();
  }

  @Test
  void helpNamesACommand() {
    assertThat(Run.of("help", "process").succeeded().out())
        .isEqualTo(Run.of("process", "--help").out());
  }

  @Test
  void aShiftByHandOverridesTheSurvey() throws IOException {
    Wavs.write(mic, RATE, scale(FAR, 1.5));
    Wavs.write(far, RATE, delayed(FAR, 0.3));
    assertThat(process().succeeded().out()).contains("give --shift -350ms");
    process("--shift", "-350ms").succeeded();
    assertThat(erleDb(2, 14)).isGreaterThan(40);
  }
}
