package io.unecho.live;

import static io.unecho.live.Laptop.RATE;
import static io.unecho.live.Laptop.nextSecondDb;
import static io.unecho.live.SoundServer.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.unecho.audio.AudioFile;
import io.unecho.audio.file.AudioInput;
import io.unecho.live.SoundServer.Kind;
import io.unecho.testing.Signals;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Devices and servers that come and go. */
class LiveOnLaptopTest extends OnLaptop {
  @ParameterizedTest
  @EnumSource
  void followsTheOutputThroughReplugSuspensionAndANewDefault(Kind kind) throws Exception {
    open(kind);
    Process live = running("live");
    assertCancels("built-in");
    laptop.unplug("speakers");
    laptop.addLoudspeaker("speakers");
    assertCancels("built-in");
    laptop.addLoudspeaker("headset");
    awaitPrinted("The far end is now 'Monitor of headset'");
    server.pactl("suspend-sink", "headset", "1");
    TimeUnit.MILLISECONDS.sleep(300);
    server.pactl("suspend-sink", "headset", "0");
    assertCancels("built-in");
    assertCarriesAVoiceIn("room");
    assertEndsWithASummary(live);
    assertPrintedOnce("The far end is now 'Monitor of headset'");
  }

  @ParameterizedTest
  @EnumSource
  void followsTheMicrophoneAndNeverSendsTheFarEnd(Kind kind) throws Exception {
    open(kind);
    Process live = running("live");
    assertThat(server.pactl("list", "short", "sources")).containsPattern("\tunecho\t.* 1ch ");

    laptop.addOutput("booth");
    laptop.addMicrophone("headset", "booth");
    laptop.makeDefault("source", "headset");
    assertCarriesAVoiceIn("booth");
    assertPrintedOnce("The microphone is now 'headset'");
    laptop.unplug("headset");
    assertCarriesAVoiceIn("room");
    assertPrintedOnce("The microphone is now 'built-in'");

    laptop.unplug("built-in");
    awaitPrinted("'built-in' is gone");
    Process far = laptop.play("@DEFAULT_SINK@");
    assertSilent();
    far.destroy();
    laptop.addDeafMicrophone("deaf");
    for (String output : List.of("booth", "room", "speakers")) {
      laptop.unplug(output);
    }
    awaitPrinted("The far end is now 'Monitor of Dummy Output'");
    laptop.play("@DEFAULT_SINK@");
    assertSilent();
    assertEndsWithASummary(live);
    await(() -> ownThings().isEmpty());
  }

  private void assertSilent() throws IOException {
    Process listener = laptop.listen("unecho");
    for (int second = 0; second < 3; second++) {
      assertThat(nextSecondDb(listener)).isLessThan(-60);
    }
    listener.destroy();
  }

  @ParameterizedTest
  @EnumSource
  void comesBackAfterTheServerWasStoppedOrKilledAndEndsWhileItIsFrozen(Kind kind) throws Exception {
    open(kind);
    Process live = running("live", "--make-default");
    for (String signal : List.of("TERM", "KILL")) {
      server.signal(signal);
      awaitPrinted("The sound server is gone");
      server.boot();
      laptop.furnish();
      await(() -> server.pactl("get-default-source").equals("unecho"));
      assertCancels("built-in");
    }
    assertCarriesAVoiceIn("room");
    server.signal("STOP");
    assertEndsWithASummary(live);
  }

  @ParameterizedTest
  @EnumSource
  void ofTwoStartsOneRunsAndNothingIsLeftBehind(Kind kind) throws Exception {
    open(kind);
    Process killed = running("live", "--record-mic", folder.resolve("mic.wav"));
    killed.destroyForcibly().waitFor();
    await(() -> ownThings().isEmpty());
    assertThat(recording("mic.wav").length).as("what a kill leaves").isGreaterThan(RATE);

    Process first = laptop.unecho("first.log", "live", "--make-default");
    Process second = laptop.unecho("second.log", "live", "--make-default");
    await(() -> !first.isAlive() || !second.isAlive());
    boolean firstWon = first.isAlive();
    assertThat((firstWon ? second : first).exitValue()).isOne();
    await(() -> server.log(firstWon ? "second.log" : "first.log").contains("another unecho"));
    await(() -> server.pactl("get-default-source").equals("unecho"));
    assertCarriesAVoiceIn("room");
    assertThat(server.pactl("list", "short", "sources")).containsOnlyOnce("\tunecho");
    SoundServer.signal(firstWon ? first : second, "INT");
    assertThat((firstWon ? first : second).waitFor()).isZero();
    await(() -> ownThings().isEmpty());
    await(() -> server.pactl("get-default-source").equals("built-in"));
  }

  @ParameterizedTest
  @EnumSource
  void cancelsInBurstsOfATenthOfASecondAndWaitsForANamedMicrophone(Kind kind) throws Exception {
    open(kind);
    laptop.addMicrophone("named", "room");
    ProcessBuilder program =
        server.program(
            "env", "--default-signal=INT", Laptop.LAUNCHER, "live", "--mic-device=named");
    program.environment().put("PULSE_LATENCY_MSEC", "100");
    Process live =
        server.start(
            program.redirectErrorStream(true).redirectOutput(folder.resolve(LOG).toFile()));
    if (kind == Kind.PIPEWIRE) {
      server.start("period.log", "pw-metadata", "-n", "settings", 0, "clock.force-quantum", 4096);
    }
    awaitPrinted("dropouts");
    assertCancels("named");
    laptop.unplug("named");
    awaitPrinted("'named' is gone");
    laptop.addMicrophone("named", "room");
    awaitPrinted("'named' is back");
    assertCancels("named");
    assertCarriesAVoiceIn("room");
    assertEndsWithASummary(live);
    assertThat(server.log(LOG)).doesNotContain("built-in");
  }

  private float[] recording(String name) throws IOException {
    try (AudioFile source = new AudioInput(folder.resolve(name)).open()) {
      return source.readAll(200 * RATE);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aPlayedFileIsCancelledByTheFilterAloneAndRecorded(Kind kind) throws Exception {
    open(kind);
    Path out = folder.resolve("out.wav");
    Process live =
        running(
            "live",
            "--rate=" + RATE,
            "--far=" + laptop.sound(),
            "--no-suppress",
            "--record=" + out,
            "--record-mic=" + folder.resolve("mic.wav"));
    await(() -> Files.size(out) > 4 * 4 * RATE && latestErleDb() > 25);
    assertEndsWithASummary(live);
  }

  /** The median over two seconds, so that one dropout on a busy machine decides nothing. */
  private double latestErleDb() throws IOException {
    float[] result = recording("out.wav");
    float[] mic = recording("mic.wav");
    double end = (double) Math.min(mic.length, result.length) / RATE;
    return IntStream.range(0, 8)
        .mapToDouble(w -> Signals.ratioDb(mic, result, RATE, end - (w + 1) / 4.0, end - w / 4.0))
        .sorted()
        .toArray()[3];
  }

  @Test
  void ctrlCWhileStartingEndsAtOnce() throws Exception {
    open(Kind.PULSEAUDIO);
    Process live = laptop.unecho(LOG, "live");
    awaitPrinted("Ctrl-C stops");
    assertEndsWithASummary(live);
    await(() -> ownThings().isEmpty());
  }

  @Test
  void devicesAreListedAndWrongOnesRefusedInOneLine() throws Exception {
    open(Kind.PULSEAUDIO);
    assertThat(laptop.unecho(LOG, "devices").waitFor()).isZero();
    assertThat(server.log(LOG))
        .contains("1  built-in  [default]", "Monitor of room  [monitor]", "1  speakers  [default]");
    assertRefused(1, "'webcam': choose from 1 'built-in'", "--mic-device=webcam");
    assertRefused(2, "fed back", "--out-device=speakers");
    assertRefused(2, "hears the result", "--out-device=room");
    assertRefused(2, "needs the virtual microphone", "--out-device=room", "--make-default");
    laptop.addOutput("cable");
    laptop.addMicrophone("cable-end", "cable");
    assertRefused(2, "two loopback devices", "--out-device=cable", "--far-device=cable-end");
  }

  private void assertRefused(int status, String cause, String... flags) throws Exception {
    List<String> arguments = new ArrayList<>(List.of(flags));
    arguments.add(0, "live");
    assertThat(laptop.unecho(LOG, arguments.toArray()).waitFor()).isEqualTo(status);
    awaitPrinted(cause);
    assertThat(server.log(LOG)).hasLineCount(1);
  }

  @Test
  void theDisplaySurvivesEnterAndANarrowerWindow() throws Exception {
    open(Kind.PULSEAUDIO);
    try {
      tmux("new-session", "-d", "-x100", "-y30", "'" + Laptop.LAUNCHER + "' live; read line");
      await(
          () -> tmux("capture-pane", "-p").contains("waiting for a program to use the microphone"));
      server.start("call.log", "sh", "-c", "exec parec -d unecho >/dev/null");
      await(() -> tmux("capture-pane", "-p").contains("ERLE"));
      tmux("send-keys", "Enter", "Enter", "typed", "Enter");
      tmux("resize-window", "-x20", "-y5");
      tmux("resize-window", "-x40", "-y24");
      laptop.addLoudspeaker("headset");
      await(() -> tmux("capture-pane", "-p").contains("is now 'Monitor of headset'"));
      assertThat(tmux("capture-pane", "-p", "-J"))
          .containsOnlyOnce("ERLE")
          .containsOnlyOnce("far  ")
          .containsPattern("(?m)^mic +-\\d+ dBFS  [█·]{24}$")
          .containsPattern("(?m)^load .*, dropouts \\d+ *$")
          .doesNotContain("typed");
    } finally {
      tmux("kill-server");
    }
  }

  private String tmux(String... arguments) throws Exception {
    List<Object> command =
        new ArrayList<>(List.of("tmux", "-u", "-f/dev/null", "-S", folder.resolve("tmux")));
    command.addAll(List.of(arguments));
    assertThat(server.start("tmux.log", command.toArray()).waitFor()).isZero();
    return server.log("tmux.log");
  }
}
