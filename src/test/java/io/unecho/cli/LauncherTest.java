package io.unecho.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.unecho.testing.NeedsTools;
import io.unecho.testing.Signals;
import io.unecho.testing.Wavs;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The program as a shell runs it: from another folder, and between pipes. */
@Timeout(200)
@NeedsTools
class LauncherTest {
  private static final Path FAR = Path.of("samples/headset_far.wav").toAbsolutePath();
  private static final Path MIC = Path.of("samples/headset_mic.wav").toAbsolutePath();

  @TempDir Path folder;

  private ProcessBuilder unecho(String... arguments) {
    List<String> command = new ArrayList<>(List.of(arguments));
    command.add(0, Path.of("unecho").toAbsolutePath().toString());
    return new ProcessBuilder(command).directory(folder.toFile());
  }

  private static void assertCancelled(float[] out) throws IOException {
    assertThat(out.length).isEqualTo(Wavs.read(MIC).length);
    assertThat(Signals.ratioDb(Wavs.read(MIC), out, 16000, 2, 8)).isGreaterThan(30);
  }

  @Test
  void rawChannelsGoFromStandardInputToStandardOutput() throws Exception {
    Path both = Files.write(folder.resolve("both.raw"), Wavs.pcm(Wavs.read(FAR), Wavs.read(MIC)));
    Process process =
        unecho("process", "--in", "-", "--raw", "s16le:16000:2", "--out", "-", "--raw-out")
            .redirectInput(both.toFile())
            .start();
    assertCancelled(Wavs.samples(process.getInputStream().readAllBytes()));
    assertThat(new String(process.getErrorStream().readAllBytes(), UTF_8)).startsWith("Output:");
    assertThat(process.waitFor()).isZero();
  }

  @Test
  void soxTellsTheFormatOfThePipedOutput() throws Exception {
    List<Process> pipeline =
        ProcessBuilder.startPipeline(
            List.of(
                unecho("process", "--far", FAR.toString(), "--mic", MIC.toString(), "--out", "-"),
                new ProcessBuilder("sox", "-", "out.wav").directory(folder.toFile())));
    assertThat(pipeline.get(1).waitFor()).isZero();
    assertCancelled(Wavs.read(folder.resolve("out.wav")));
  }

  @ParameterizedTest
  @CsvSource({
    "-Dunecho.scalar=true, ''",
    "-XX:-UseFMA, no fused multiply-add",
    "-XX:UseAVX=0, no fused multiply-add"
  })
  @EnabledIfSystemProperty(named = "os.arch", matches = "amd64|x86_64")
  void theScalarKernelsCancelWhereVectorsWouldNot(String flag, String why) throws Exception {
    ProcessBuilder builder =
        unecho("process", "--far", FAR.toString(), "--mic", MIC.toString(), "--out", "out.wav");
    builder.environment().put("JAVA_OPTS", flag);
    Process process = builder.start();
    assertThat(new String(process.getErrorStream().readAllBytes(), UTF_8)).contains(why);
    assertThat(process.waitFor()).isZero();
    assertCancelled(Wavs.read(folder.resolve("out.wav")));
  }

  @Test
  void flacIsDecodedByFfmpeg() throws Exception {
    Path flac = folder.resolve("the:far.flac");
    assertThat(
            new ProcessBuilder("ffmpeg", "-loglevel", "quiet", "-i", FAR.toString(), "file:" + flac)
                .start()
                .waitFor())
        .isZero();
    Run.of("process", "--far", flac, "--mic", MIC, "--out", folder.resolve("out.wav")).succeeded();
    assertCancelled(Wavs.read(folder.resolve("out.wav")));
  }

  @Test
  void aKillInMidRunLeavesNoOutput() throws Exception {
    Process process =
        unecho("process", "--in", "-", "--raw", "s16le:16000:2", "--out", "out.wav").start();
    OutputStream input = process.getOutputStream();
    // More than a pipe holds, so the program has read and written by the time this returns.
    input.write(new byte[1 << 20]);
    input.flush();
    process.toHandle().destroyForcibly();
    process.waitFor();
    assertThat(folder.resolve("out.wav")).doesNotExist();
  }
}
