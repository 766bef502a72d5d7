package io.unecho.live;

import static org.assertj.core.api.Assertions.assertThat;

import io.unecho.testing.NeedsTools;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The check measures once and for ten seconds, so no other program starts up beside it. */
@EnabledOnOs(OS.LINUX)
@Timeout(200)
@NeedsTools
class LiveCheckTest {
  @Test
  void theCheckTellsDelayLevelAndErle(@TempDir Path folder) throws Exception {
    try (Laptop laptop = new Laptop(SoundServer.Kind.PULSEAUDIO, folder)) {
      laptop.server.pactl("set-source-volume", "built-in", "0.125");
      assertThat(laptop.unecho("check.log", "live", "--check").waitFor()).isZero();
      assertThat(laptop.server.log("check.log"))
          .containsPattern("The echo is lowered by \\d+\\.\\d dB")
          .containsPattern("comes back \\d+ ms")
          .containsPattern("1[789]\\.\\d dB quieter than the far end");
      assertThePathServesTheNextCall(laptop, folder.resolve("unecho/paths"));
    }
  }

  private static void assertThePathServesTheNextCall(Laptop laptop, Path paths) throws Exception {
    File[] saved = paths.toFile().listFiles();
    assertThat(saved).hasSize(1);
    Object[] call = {"live", "--far", laptop.sound(), "--seconds", "0.2", "--no-saved-path"};
    assertThat(laptop.unecho("next.log", Arrays.copyOf(call, 5)).waitFor()).isZero();
    assertThat(laptop.server.log("next.log")).contains("Starting from the echo path");
    Files.writeString(saved[0].toPath(), "no path");
    assertThat(laptop.unecho("off.log", call).waitFor()).as(laptop.server.log("off.log")).isZero();
    assertThat(laptop.server.log("off.log")).doesNotContain("echo path");
    assertThat(saved[0]).hasContent("no path");
    assertThat(laptop.unecho("on.log", Arrays.copyOf(call, 5)).waitFor()).isZero();
    assertThat(laptop.server.log("on.log")).contains("not an echo path", "learned anew");
  }
}
