package io.unecho.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The check measures once and for ten seconds, so no other program starts up beside it. */
@EnabledOnOs(OS.LINUX)
@Timeout(200)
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
    }
  }
}
