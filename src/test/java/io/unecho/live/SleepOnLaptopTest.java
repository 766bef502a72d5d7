package io.unecho.live;

import static io.unecho.live.Laptop.RATE;
import static io.unecho.live.Laptop.nextSecondDb;
import static io.unecho.live.SoundServer.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.unecho.live.SoundServer.Kind;
import io.unecho.testing.Signals;
import io.unecho.testing.Wavs;
import java.io.File;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What is left of unecho outside a call, and after its end. */
class SleepOnLaptopTest extends OnLaptop {
  private boolean holdsADevice() throws Exception {
    return server.pactl("list", "source-outputs").contains("application.name = \"unecho\"");
  }

  private boolean microphoneRuns() throws Exception {
    return server.pactl("list", "short", "sources").matches("(?s).*\tbuilt-in\t[^\n]*RUNNING.*");
  }

  @ParameterizedTest
  @EnumSource
  void sleepsBetweenCallsAndWakesWithItsPathAndNothingStale(Kind kind) throws Exception {
    open(kind);
    Process live = running("live");
    assertThat(server.log(LOG))
        .contains("waiting for a program to use the microphone")
        .contains(kind == Kind.PIPEWIRE ? "Back end: PipeWire " : "Back end: OpenAL.");
    assertThat(holdsADevice() || microphoneRuns()).isFalse();

    for (int cycle = 0; cycle < 5; cycle++) {
      Process voice = laptop.play("room");
      Process loud = laptop.listen("unecho");
      await(() -> nextSecondDb(loud) > -1);
      assertThat(server.pactl("list", "source-outputs"))
          .containsOnlyOnce("role = \"phone\"")
          .doesNotContain("application.name = \"java\"");
      loud.destroy();
      await(() -> !holdsADevice() && !microphoneRuns());
      voice.destroyForcibly().waitFor();
      awaitQuietRoom();

      Process quiet = laptop.listen("unecho");
      byte[] start = quiet.getInputStream().readNBytes(RATE);
      assertThat(Wavs.samples(start)).hasSize(RATE / 2).containsOnly(0);
      quiet.destroy();
      await(() -> !holdsADevice());
    }

    assertCancels("built-in");
    await(() -> !holdsADevice());
    Process far = laptop.play("speakers");
    assertSettles(laptop.listen("built-in"), db -> db > -1);
    Process call = laptop.listen("unecho");
    List<Double> levels = new ArrayList<>();
    for (int second = 0; second < 20; second++) {
      levels.add(nextSecondDb(call));
    }
    // A busy machine may lose a few cycles.
    assertThat(levels).filteredOn(db -> db > -30).as("%s", levels).hasSizeLessThan(3);
    call.destroy();
    far.destroy();
    assertCarriesAVoiceIn("room");
    assertEndsWithASummary(live);
  }

  @ParameterizedTest
  @EnumSource
  void aProgramThatReopensItsStreamFindsTheMicrophoneStillOpen(Kind kind) throws Exception {
    open(kind);
    running("live");
    laptop.play("room");
    Process first = laptop.listen("unecho");
    await(() -> nextSecondDb(first) > -1);
    List<String> before = ownCaptures();
    first.destroy();
    first.waitFor();
    TimeUnit.MILLISECONDS.sleep(100);
    Process second = laptop.listen("unecho");
    await(() -> nextSecondDb(second) > -1);
    assertThat(ownCaptures()).hasSize(2).isEqualTo(before);
  }

  /** The numbers that the server has given them. */
  private List<String> ownCaptures() throws Exception {
    return Stream.of(server.pactl("list", "source-outputs").split("Source Output #", -1))
        .filter(capture -> capture.contains("application.name = \"unecho\""))
        .map(capture -> capture.lines().findFirst().orElseThrow())
        .toList();
  }

  private void awaitQuietRoom() throws Exception {
    Process listener = laptop.listen("built-in");
    await(() -> Signals.rms(Wavs.samples(listener.getInputStream().readNBytes(RATE / 4))) == 0);
    listener.destroy();
  }

  @ParameterizedTest
  @EnumSource
  void aConfiguredDefaultStillOutranksAHeadsetAfterwards(Kind kind) throws Exception {
    open(kind);
    assertThat(defaultAfterARunAndAHeadset()).isEqualTo("built-in");
  }

  @ParameterizedTest
  @EnumSource
  void withNoDefaultConfiguredAHeadsetStillTakesOverAfterwards(Kind kind) throws Exception {
    laptop = Laptop.unconfigured(kind, folder);
    server = laptop.server;
    assertThat(defaultAfterARunAndAHeadset()).isEqualTo("headset");
  }

  private String defaultAfterARunAndAHeadset() throws Exception {
    await(() -> server.pactl("get-default-source").equals("built-in"));
    Process live = running("live", "--make-default");
    await(() -> server.pactl("get-default-source").equals("unecho"));
    assertEndsWithASummary(live);
    assertPrintedOnce("Ran:     no sound, as no program used the microphone");
    await(() -> server.pactl("get-default-source").equals("built-in"));
    laptop.addHeadsetMicrophone("headset");
    TimeUnit.SECONDS.sleep(1);
    return server.pactl("get-default-source");
  }

  @Test
  void thePipeWireCycleRunsInRealTimeAndOutsideTheJvm() throws Exception {
    open(Kind.PIPEWIRE);
    assumeTrue(server.start("chrt.log", "chrt", "--fifo", 88, "true").waitFor() == 0);
    Process live = running("live");
    server.start("call.log", "sh", "-c", "exec parec -d unecho >/dev/null");
    assertCarriesAVoiceIn("room");
    List<String> realTime = new ArrayList<>();
    for (File thread : new File("/proc/" + live.pid() + "/task").listFiles()) {
      String stat = Files.readString(thread.toPath().resolve("stat"));
      // The policy is field 41, and the name is field 2.
      if (!stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1)[38].equals("0")) {
        realTime.add(thread.getName());
      }
    }
    assertThat(realTime).hasSize(1);
    SoundServer.signal(live, "QUIT");
    awaitPrinted("JNI global refs");
    int thread = Integer.parseInt(realTime.get(0));
    assertThat(server.log(LOG))
        .contains("unecho engine")
        .doesNotContain("nid=0x" + Integer.toHexString(thread) + " ", "nid=" + thread + " ");
    server.start("period.log", "pw-dump").waitFor();
    // PipeWire 1 restarts its graph for a forced period.
    assertThat(server.log("period.log"))
        .contains("\"node.lock-quantum\": true")
        .doesNotContain("node.force-quantum");
  }

  @Test
  void withoutLibpipewireOpenAlServesAndStillSleeps() throws Exception {
    open(Kind.PIPEWIRE);
    Files.writeString(folder.resolve("libpipewire-0.3.so.0"), "no library");
    Process live =
        server.start(
            LOG,
            "env",
            "--default-signal=INT",
            "LD_LIBRARY_PATH=" + folder,
            Laptop.LAUNCHER,
            "live");
    awaitPrinted("waiting for a program");
    assertPrintedOnce("Back end: OpenAL, as libpipewire-0.3 is not installed.");
    assertCancels("built-in");
    assertCarriesAVoiceIn("room");
    await(() -> !holdsADevice());
    assertEndsWithASummary(live);
    await(() -> ownThings().isEmpty());
  }
}
