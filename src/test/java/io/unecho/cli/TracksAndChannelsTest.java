package io.unecho.cli;

import static io.unecho.testing.Edits.RATE;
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
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TracksAndChannelsTest extends PairOnDisk {
  private static final float[] VOICE = Edits.only(Signals.speech(7, RATE, 15), 9, 15);
  private static final float[] DESKTOP = Edits.only(FAR, 0, 8.5);
  private static final float[] TALK =
      mix(Call.echo(DESKTOP, Signals.room(2, RATE, 40, 100)), VOICE);
  private static final Map<String, float[]> TRACKS =
      Map.of(
          "desktop",
          DESKTOP,
          "mic",
          TALK,
          "mix",
          mix(DESKTOP, TALK),
          "dry",
          VOICE,
          "off",
          new float[RATE]);

  /** As OBS writes it: every track in stereo. */
  private Path recording(String names) throws Exception {
    List<Object> inputs = new ArrayList<>();
    List<Object> maps = new ArrayList<>();
    for (String name : names.split(" ", -1)) {
      int track = inputs.size() / 2;
      inputs.addAll(
          List.of(
              "-i",
              Wavs.write(
                  folder.resolve(track + ".wav"), RATE, TRACKS.get(name), TRACKS.get(name))));
      maps.addAll(List.of("-map", track, "-metadata:s:a:" + track, "title=" + name));
    }
    Tools.run("ffmpeg", "-v", "error", inputs, maps, "-c:a", "flac", folder.resolve("obs.mkv"));
    return folder.resolve("obs.mkv");
  }

  private static double voiceDb(float[] got) {
    return Signals.ratioDb(VOICE, mix(got, scale(VOICE, -1)), RATE, 2, 15);
  }

  @ParameterizedTest
  @CsvSource({
    "desktop mic",
    "mic desktop",
    "mix desktop mic",
    "off mic mix desktop desktop",
    "mix mic"
  })
  @NeedsTools
  void findsTheTrackThatHoldsAnothersEcho(String names) throws Exception {
    assertThat(Run.of("process", "--in", recording(names), "--out", out).succeeded().out())
        .containsPattern(
            "Track \\d \\(\"mic\".* holds the echo of track \\d \\(\""
                + (names.contains("desktop") ? "desktop" : "mix"));
    assertThat(voiceDb(Wavs.read(out))).isGreaterThan(30);
  }

  @ParameterizedTest
  @ValueSource(strings = {"desktop dry", "mix mix", "mix desktop"})
  @NeedsTools
  void whereThatIsUnclearItListsThemAndStops(String names) throws Exception {
    Run.of("process", "--in", recording(names), "--out", out)
        .refused(
            1, "--mic-track", "1 (\"" + names.split(" ", -1)[0], "2 (\"", "flac, 16000 Hz, stereo");
    assertThat(out).doesNotExist();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  @NeedsTools
  void aStreamOfSeveralTracksIsRefused() throws Exception {
    Path pipe = folder.resolve("pipe");
    Tools.run("mkfifo", pipe);
    Process writer =
        new ProcessBuilder("cp", recording("desktop mic").toString(), pipe.toString()).start();
    Run.of("process", "--in", pipe, "--out", out).refused(2, "several audio tracks");
    writer.destroy();
  }

  @Test
  @NeedsTools
  void flagsChooseTracks() throws Exception {
    Path file = recording("desktop mic dry");
    Run.of("process", "--in", file, "--out", out, "--far-track", 1, "--mic-track", 3).succeeded();
    assertThat(Wavs.read(out)).isEqualTo(Wavs.samples(Wavs.pcm(VOICE)));
    mic = file;
    Wavs.write(far, RATE, DESKTOP);
    assertThat(process("--mic-track", 2).succeeded().out()).doesNotContain("Warning");
    assertThat(voiceDb(Wavs.read(out))).isGreaterThan(30);
    assertThat(process().succeeded().out()).contains("has 3 audio tracks, and the first was used");
    process("--mic-track", 4).refused(1, "no track 4", "1 to 3");
    process("--far-track", 2).refused(1, "no track 2");
    process("--mic-track", 0).refused(2, "counts from 1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--causal", "--two-pass", "--no-suppress"})
  void oneFileAsBothInputsIsLeftAsItIs(String flag) throws IOException {
    far = folder.resolve("./mic.wav");
    assertThat(process(flag).succeeded().out())
        .contains("Warning: The far end and the microphone are the same file");
    assertThat(Wavs.read(out)).isEqualTo(Wavs.read(mic));
  }

  @Test
  void aMonoSignalInBothChannelsIsNotCancelledFromItself() throws IOException {
    Wavs.write(mic, RATE, VOICE, VOICE);
    assertThat(Run.of("process", "--in", mic, "--out", out).succeeded().out())
        .contains("hold the same sound");
    assertThat(Wavs.read(out)).isEqualTo(Wavs.samples(Wavs.pcm(VOICE)));
    assertThat(Run.of("process", "--in", mic, "--out", out, "--causal").succeeded().out())
        .contains("the voice may have been cancelled");
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1, 0, mixed down to one.",
    "1, -1, 0, inverting",
    "1, 0, 0, leaving out channel 2",
    "0, 1, 0.003, leaving out channel 1",
    "1, 0.1, 0, leaving out channel 2"
  })
  void aStereoMicrophoneKeepsItsLevel(double left, double right, double hiss, String said)
      throws IOException {
    Wavs.write(far, RATE, DESKTOP);
    Wavs.write(
        mic,
        RATE,
        mix(scale(TALK, left), Signals.noise(1, TALK.length, hiss, 0)),
        scale(TALK, right));
    assertThat(process().succeeded().out()).contains(said);
    assertThat(voiceDb(Wavs.read(out))).isGreaterThan(30);
  }

  @Test
  void aQuietSecondTalkerIsNotLeftOut() throws IOException {
    float[] second = scale(Edits.only(Signals.speech(8, RATE, 15), 2, 4), 0.2);
    Wavs.write(far, RATE, new float[RATE]);
    Wavs.write(mic, RATE, VOICE, second);
    process().succeeded();
    assertThat(Signals.ratioDb(second, Wavs.read(out), RATE, 2, 4)).isBetween(5.9, 6.1);
  }

  @Test
  void flagsChooseChannels() throws IOException {
    Wavs.write(far, RATE, Signals.speech(5, RATE, 15), DESKTOP);
    Wavs.write(mic, RATE, TALK, FAR);
    process("--mic-channel", 1, "--far-channel", 2).succeeded();
    assertThat(voiceDb(Wavs.read(out))).isGreaterThan(30);
    process("--mic-channel", 3).refused(2, "no channel 3");
  }

  @Test
  void eachChannelIsCleanedAndKept() throws IOException {
    Wavs.write(far, RATE, DESKTOP);
    Wavs.write(
        mic,
        RATE,
        TALK,
        mix(Call.echo(DESKTOP, Signals.room(9, RATE, 45, 100)), scale(VOICE, -0.5)));
    process("--each-channel").succeeded();
    float[] both = Wavs.read(out);
    for (int channel = 0; channel < 2; channel++) {
      float[] one = new float[VOICE.length];
      for (int i = 0; i < one.length; i++) {
        one[i] = both[2 * i + channel] * (channel == 0 ? 1 : -2);
      }
      assertThat(voiceDb(one)).isGreaterThan(30);
    }
  }
}
