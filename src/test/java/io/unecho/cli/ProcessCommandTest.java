package io.unecho.cli;

import static io.unecho.testing.Edits.RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import io.unecho.audio.ArraySource;
import io.unecho.audio.transform.ResampledSource;
import io.unecho.testing.Call;
import io.unecho.testing.Signals;
import io.unecho.testing.Wavs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProcessCommandTest extends PairOnDisk {
  @Test
  void cancelsAndReportsWhatItDid() throws IOException {
    Run run = process("--no-suppress", "--json", folder.resolve("r.json")).succeeded();
    assertThat(run.out()).contains("ERLE:", "Delay:   40.0 ms").doesNotContain("Warning");
    assertThat(erleDb(5, 15)).isGreaterThan(36);
    JsonObject json = Run.json(folder.resolve("r.json"));
    JsonObject erle = json.getAsJsonObject("erle");
    assertThat(erle.get("overall_db").getAsDouble()).isCloseTo(erleDb(0, 15), within(0.1));
    JsonObject window = erle.getAsJsonArray("windows").get(2).getAsJsonObject();
    assertThat(window.get("start_s").getAsDouble()).isEqualTo(1.5);
    assertThat(window.get("erle_db").getAsDouble()).isCloseTo(erleDb(1.5, 2.25), within(0.1));
    assertThat(json.getAsJsonArray("warnings")).isEmpty();
  }

  @Test
  void removedNoiseIsNotPassedOffAsEcho() throws IOException {
    Path page = folder.resolve("r.html");
    Path json = folder.resolve("r.json");
    assertThat(process("--denoise", "--report", page, "--json", json).succeeded().out())
        .contains("Warning: Denoising is on, so ERLE counts removed noise");
    assertThat(Files.readString(page)).contains("Echo and noise together are lowered by");
    assertThat(Run.json(json).get("warnings").toString()).contains("Denoising is on");

    Wavs.write(mic, RATE, Signals.noise(1, FAR.length, 0.01, 0.9));
    assertThat(process("--denoise", "--report", page).succeeded().out())
        .contains("Warning: No echo was found");
    assertThat(erleDb(2, 15)).isGreaterThan(15);
    assertThat(Files.readString(page)).doesNotContain("lowered by");
  }

  @Test
  void aMisspeltCommandOrFlagGetsASuggestion() {
    Run.of("proces").refused(2, "did you mean process");
    process("--casual").refused(2, "did you mean --causal");
  }

  @ParameterizedTest
  @ValueSource(ints = {8000, 16000, 44100, 48000})
  void aSilentFarEndGivesBackTheMicrophoneToTheBit(int rateHz) throws IOException {
    Wavs.write(far, RATE, new float[RATE]);
    Wavs.write(mic, rateHz, Signals.noise(1, rateHz + 17, 0.1, 0));
    assertThat(process().succeeded().out()).contains("The far end is silent");
    assertThat(Wavs.read(out)).isEqualTo(Wavs.read(mic));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 2, 10})
  void linesUpAFarEndThatStartsLater(double seconds) throws IOException {
    Wavs.write(far, RATE, Arrays.copyOfRange(FAR, (int) (seconds * RATE), FAR.length));
    process().succeeded();
    assertThat(erleDb(13, 15)).isGreaterThan(30);
  }

  @Test
  void aFarEndThatComesAfterItsEchoIsLinedUpOrNamed() throws IOException {
    Wavs.write(far, RATE, Signals.join(new float[RATE / 10], FAR));
    assertThat(process().succeeded().out())
        .contains("-60.0 ms", "lined up")
        .doesNotContain("swapped");
    assertThat(erleDb(5, 15)).isGreaterThan(35);
    assertThat(process("--causal").succeeded().out())
        .contains("The far end comes 60 ms later than its echo");
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 10})
  void linesUpEitherFileWithALeadIn(int seconds) throws IOException {
    Wavs.write(far, RATE, Signals.join(Signals.speech(5, RATE, seconds), FAR));
    process().succeeded();
    assertThat(erleDb(5, 15)).isGreaterThan(35);
    Wavs.write(far, RATE, FAR);
    Wavs.write(mic, RATE, Signals.join(Signals.noise(1, seconds * RATE, 1e-4, 0), MIC));
    assertThat(process().succeeded().out()).contains("Delay:   " + (1000 * seconds + 40));
    assertThat(erleDb(seconds + 5, seconds + 15)).isGreaterThan(35);
  }

  @Test
  void anIgnoredSettingIsReportedUnlessAPresetBroughtIt() throws IOException {
    assertThat(process("--memory", "2s").succeeded().err()).contains("ignores the setting memory");
    assertThat(process("--preset", "headset").succeeded().err()).doesNotContain("ignores");
    Path made = Files.writeString(folder.resolve("made.toml"), "tail = \"32ms\"\norder = 128\n");
    assertThat(process("--config", made).succeeded().err()).doesNotContain("ignores");
    assertThat(process("--order", "128").succeeded().err()).contains("ignores the setting order");
  }

  @Test
  void aLateFileOfOpposedStereoIsLinedUp() throws IOException {
    float[] early = Signals.join(new float[3 * RATE], FAR);
    Wavs.write(far, RATE, early, Signals.scale(early, -1));
    process().succeeded();
    assertThat(erleDb(5, 15)).isGreaterThan(35);
  }

  @Test
  void cancelsFromTheFirstWordUnlessTheSolverIsOff() throws IOException {
    process("--no-suppress", "--no-helper").succeeded();
    double unaidedDb = erleDb(0, 0.5);
    process("--no-suppress", "--two-pass").succeeded();
    byte[] twoPass = Files.readAllBytes(out);
    process("--no-suppress").succeeded();
    assertThat(erleDb(0, 0.5)).isGreaterThan(40).isGreaterThan(unaidedDb + 8);
    assertThat(out).hasBinaryContent(twoPass);
  }

  @Test
  void aTailThatIsGivenIsKeptEvenIfItIsTheUsualOne() throws IOException {
    Wavs.write(mic, RATE, Call.echo(Arrays.copyOf(FAR, 6 * RATE), Signals.room(2, RATE, 40, 600)));
    assertThat(process().succeeded().out()).contains("The tail was lengthened to 512 ms.");
    assertThat(process("--tail", "256ms").succeeded().out()).doesNotContain("lengthened");
  }

  @Test
  void swappedFilesPassThroughWithAWarning() throws IOException {
    Wavs.write(far, RATE, MIC);
    Wavs.write(mic, RATE, FAR);
    assertThat(process().succeeded().out()).contains("look swapped");
    assertThat(Wavs.read(out)).isEqualTo(Wavs.read(mic));
  }

  @Test
  void takesAStereoFarEndAtAnotherRate() throws Exception {
    float[] wide = Signals.speech(1, 44100, 8);
    Wavs.write(far, 44100, wide, wide);
    float[] heard =
        Call.echo(
            ResampledSource.to(RATE, new ArraySource(wide, 44100)).readAll(8 * RATE - 5),
            Signals.room(2, RATE, 40, 100));
    Wavs.write(mic, RATE, heard);
    process().succeeded();
    assertThat(Wavs.format(out).getSampleRate()).isEqualTo(RATE);
    assertThat(Wavs.read(out).length).isEqualTo(heard.length);
    assertThat(erleDb(4, 7.9)).isGreaterThan(33);
  }

  @ParameterizedTest
  @ValueSource(ints = {6000, 96000})
  void anyRateKeepsItsLengthAndTiming(int rateHz) throws IOException {
    float[] tone = Arrays.copyOf(Signals.tone(rateHz, 700, 2, 0.3), rateHz + 7);
    Wavs.write(far, RATE, new float[RATE]);
    Wavs.write(mic, rateHz, tone);
    process().succeeded();
    assertThat(Wavs.read(out).length).isEqualTo(tone.length);
    assertThat(
            Signals.ratioDb(
                tone, Signals.mix(Wavs.read(out), Signals.scale(tone, -1)), rateHz, 0.1, 0.9))
        .isGreaterThan(40);
  }

  @Test
  void aTruncatedOrClippedMicrophoneIsProcessedWithAWarning() throws IOException {
    Wavs.write(mic, RATE, Signals.scale(MIC, 30));
    Files.write(mic, Arrays.copyOf(Files.readAllBytes(mic), 44 + 8 * RATE));
    assertThat(process().succeeded().out()).contains("is cut short", "is clipped");
    assertThat(Wavs.read(out).length).isEqualTo(4 * RATE);
  }

  @Test
  void badInputGetsOneLineAndLeavesNoOutput() throws IOException {
    process("--tail", "9s").refused(2, "--tail", "from 8 to 2000 ms");
    process("--algorithm", "rls").refused(2, "at most 32 ms");
    process("--json", folder.resolve("no/such.json")).refused(1, "folder does not exist");
    Files.write(mic, Arrays.copyOf(Files.readAllBytes(mic), 44));
    process().refused(1, "holds no samples");
    Files.writeString(mic, "a shopping list, and no audio");
    process().refused(1, "mic.wav", "not audio");
    Files.write(mic, new byte[0]);
    process().refused(1, "is empty");
    Files.delete(mic);
    mic = folder.resolve("two\nlines.wav");
    process().refused(1, "two\\x0alines.wav", "no such file");
    assertThat(folder.toFile().list()).containsExactly("far.wav");
  }

  @Test
  void anInputIsNeverOverwritten() throws IOException {
    byte[] before = Files.readAllBytes(mic);
    out = folder.resolve(".").resolve("mic.wav");
    process().refused(2, "--out and --mic are the same file");
    assertThat(mic).hasBinaryContent(before);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aFullDiskIsNamed() {
    out = Path.of("/dev/full");
    process().refused(1, "no room on the disk");
  }

  @Test
  void theDemoCancelsItsSample() throws IOException {
    String printed = Run.of("demo").succeeded().out();
    Path after =
        Path.of(
            printed
                .lines()
                .filter(line -> line.startsWith("After:"))
                .findFirst()
                .orElseThrow()
                .substring(9));
    assertThat(
            Signals.ratioDb(
                Wavs.read(after.resolveSibling("room_mic.wav")), Wavs.read(after), RATE, 3, 7))
        .isGreaterThan(30);
  }
}
