package io.unecho.live;

import static io.unecho.live.PulseServer.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.unecho.audio.AudioInput;
import io.unecho.audio.PcmSource;
import io.unecho.testing.Signals;
import io.unecho.testing.Wavs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The launcher and the real program on a real sound server. */
@EnabledOnOs(OS.LINUX)
@Timeout(200)
class LiveOnPulseTest {
  private static final int RATE = 16000;

  @TempDir Path folder;
  private PulseServer server;

  @BeforeEach
  void startTheServer() throws Exception {
    server = new PulseServer(folder);
  }

  @AfterEach
  void stopTheServer() {
    server.close();
  }

  private Process unecho(Object... arguments) throws IOException {
    return server.start(
        "unecho.log",
        Stream.concat(Stream.of(Path.of("unecho").toAbsolutePath()), Stream.of(arguments))
            .map(String::valueOf)
            .toArray(String[]::new));
  }

  private void awaitPrinted(String words) throws Exception {
    await(() -> server.log("unecho.log").contains(words));
  }

  private float[] recording(String name) throws IOException {
    try (PcmSource source = new AudioInput(folder.resolve(name)).open()) {
      return source.readAll(200 * RATE);
    }
  }

  /** The median over the last seconds, so that one dropout on a busy machine decides nothing. */
  private double finalErleDb(int seconds) throws IOException {
    float[] mic = recording("mic.wav");
    float[] out = recording("out.wav");
    double end = (double) out.length / RATE - 1;
    double[] windows =
        IntStream.range(0, 4 * seconds)
            .mapToDouble(w -> Signals.ratioDb(mic, out, RATE, end - (w + 1) / 4.0, end - w / 4.0))
            .sorted()
            .toArray();
    return windows[windows.length / 2];
  }

  @Test
  void cancelsAndCarriesOnWhenTheMicrophoneIsRemovedAndRestored() throws Exception {
    Path far = Wavs.write(folder.resolve("far.wav"), RATE, Signals.noise(1, 100 * RATE, 0.1, 0.7));
    Path out = folder.resolve("out.wav");
    Process live =
        unecho(
            "live",
            "--far",
            far,
            "--mic-device",
            "room",
            "--no-suppress",
            "--record",
            out,
            "--record-mic",
            folder.resolve("mic.wav"));
    await(() -> Files.exists(out) && Files.size(out) > 6 * 4 * RATE);
    assertThat(finalErleDb(2)).isGreaterThan(25);
    server.unplugMicrophone();
    awaitPrinted("'Monitor of room' is gone");
    server.plugMicrophone();
    awaitPrinted("'Monitor of room' is back");
    long size = Files.size(out);
    await(() -> Files.size(out) > size + 7 * 4 * RATE);
    live.destroy();
    assertThat(live.waitFor()).isZero();
    assertThat(server.log("unecho.log")).contains("ERLE:", "Ran:");
    assertThat(finalErleDb(2)).isGreaterThan(25);
  }

  @Test
  void withNoFlagsAVirtualMicrophoneCarriesTheVoiceAndIsCleanedUp() throws Exception {
    Process killed = unecho("live", "--record-mic", folder.resolve("mic.wav"));
    awaitPrinted("dropouts");
    killed.destroyForcibly().waitFor();
    assertThat(recording("mic.wav").length)
        .as("what a kill leaves of a recording")
        .isGreaterThan(RATE);

    Process live = unecho("live");
    awaitPrinted("dropouts");
    assertThat(server.pactl("list", "short", "sources").lines())
        .filteredOn(line -> line.contains("\tunecho"))
        .hasSize(2);
    Process listener = server.record("unecho", "heard.raw");
    Path voice = Wavs.write(folder.resolve("voice.wav"), RATE, Signals.tone(RATE, 440, 3, 0.2));
    server.start("play.log", "paplay", "-d", "room", voice.toString()).waitFor();
    listener.destroy();
    listener.waitFor();
    float[] heard = Wavs.samples(Files.readAllBytes(folder.resolve("heard.raw")));
    double[] levels =
        IntStream.range(0, heard.length / 1600)
            .mapToDouble(w -> Signals.rms(Arrays.copyOfRange(heard, 1600 * w, 1600 * w + 1600)))
            .toArray();
    assertThat(
            Arrays.stream(levels).filter(rms -> Math.abs(rms - 0.2 / Math.sqrt(2)) < 0.003).count())
        .isGreaterThan(15);
    live.destroy();
    assertThat(live.waitFor()).isZero();
    assertThat(server.pactl("list", "short", "modules")).doesNotContain("unecho");
  }

  @Test
  void theCheckTellsDelayLevelAndErle() throws Exception {
    assertThat(unecho("live", "--check").waitFor()).isZero();
    assertThat(server.log("unecho.log"))
        .as(server.log("room.log"))
        .containsPattern("The echo is lowered by \\d+\\.\\d dB")
        .containsPattern("comes back \\d+ ms")
        .containsPattern("1[789]\\.\\d dB quieter than the far end");
  }

  @Test
  void devicesAreListedAndWrongOnesRefusedInOneLine() throws Exception {
    assertThat(unecho("devices").waitFor()).isZero();
    assertThat(server.log("unecho.log"))
        .contains("Monitor of room  [default]  [monitor]", "speaker  [default]");
    assertThat(unecho("live", "--mic-device", "webcam").waitFor()).isOne();
    assertThat(server.log("unecho.log")).hasLineCount(1).contains("'webcam'", "'Monitor of room'");
    assertThat(unecho("live", "--out-device", "speaker").waitFor()).isEqualTo(2);
    assertThat(server.log("unecho.log")).hasLineCount(1).contains("fed back");
  }
}
