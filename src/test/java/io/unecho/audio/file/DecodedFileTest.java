package io.unecho.audio.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.unecho.audio.AudioFile;
import io.unecho.testing.NeedsTools;
import io.unecho.testing.Tools;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whether a coded track keeps its time, and is called damaged only when it is. */
@NeedsTools
class DecodedFileTest {
  private static final int RATE = 48000;

  /** Each sample tells its own time, as a tenth of it. */
  private static final String RAMP = "aevalsrc=t/10:d=6:s=48000:n=480";

  @TempDir Path folder;

  @SuppressWarnings("ArrayRecordComponent")
  private record Read(float[] samples, List<String> warnings) {}

  private static Read read(Path path) throws Exception {
    try (AudioFile file = new AudioInput(path).open()) {
      return new Read(file.readAll(60 * RATE), file.warnings());
    }
  }

  private Read rampThrough(String filter) throws Exception {
    Path file = folder.resolve("ramp.mkv");
    Tools.ffmpeg("-f", "lavfi", "-i", RAMP, "-af", filter, "-c:a", "pcm_f32le", file);
    return read(file);
  }

  @ParameterizedTest
  @ValueSource(strings = {"aac", "mp3"})
  void aChangeFromMonoToStereoAddsNothing(String type) throws Exception {
    Path both = folder.resolve("both." + type);
    Files.createFile(both);
    for (int channels = 1; channels <= 2; channels++) {
      Path part = folder.resolve(channels + "." + type);
      Tools.ffmpeg(
          "-f",
          "lavfi",
          "-i",
          "sine=d=5:r=48000",
          "-ac",
          channels,
          "-write_xing",
          0,
          "-id3v2_version",
          0,
          part);
      Files.write(both, Files.readAllBytes(part), StandardOpenOption.APPEND);
    }
    Read read = read(both);
    assertThat((double) read.samples.length / RATE).isCloseTo(10, within(0.12));
    assertThat(read.warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.02, 0.06, 0.5})
  void whatFollowsAHoleKeepsItsTime(double holeS) throws Exception {
    Read read = rampThrough("aselect='not(between(t,1.995," + (1.995 + holeS) + "))'");
    assertThat(read.samples[(int) ((2 + holeS / 2) * RATE)]).isZero();
    assertThat(read.samples[5 * RATE]).isCloseTo(0.5f, within(1e-4f));
    assertThat(read.warnings).singleElement().asString().contains("silence stands for");
  }

  @ParameterizedTest
  @ValueSource(strings = {"PTS*1.005", "PTS+(0.5+sin(N)/2)*min(T,1)*0.02/TB"})
  void timestampsThatDriftOrJitterCutNothing(String timestamps) throws Exception {
    Read read = rampThrough("asetpts='" + timestamps + "'");
    assertThat(read.samples).hasSize(6 * RATE);
    assertThat(read.samples[5 * RATE]).isCloseTo(0.5f, within(1e-6f));
    assertThat(read.warnings).isEmpty();
  }

  @Test
  void aTrackThatStartsAfterTheVideoKeepsItsTime() throws Exception {
    Path file = folder.resolve("late.mkv");
    Tools.ffmpeg(
        "-f",
        "lavfi",
        "-i",
        "testsrc=d=2:s=32x32",
        "-itsoffset",
        1,
        "-f",
        "lavfi",
        "-i",
        RAMP,
        "-c:a",
        "pcm_f32le",
        file);
    Read read = read(file);
    assertThat(read.samples[5 * RATE]).isCloseTo(0.4f, within(1e-4f));
    assertThat(read.warnings).isEmpty();
  }

  @Test
  void aVideoThatStartsBetweenKeyFramesDoesNotDamageItsSound() throws Exception {
    Path file = folder.resolve("video.ts");
    Tools.ffmpeg(
        "-f",
        "lavfi",
        "-i",
        "testsrc=d=6:s=160x120",
        "-f",
        "lavfi",
        "-i",
        RAMP,
        "-c:v",
        "libx264",
        "-preset",
        "ultrafast",
        "-g",
        50,
        "-c:a",
        "aac",
        file);
    byte[] bytes = Files.readAllBytes(file);
    Files.write(file, Arrays.copyOfRange(bytes, 120 * 188, bytes.length));
    assertThat(read(file).warnings).isEmpty();
  }
}
