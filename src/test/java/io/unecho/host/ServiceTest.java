package io.unecho.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.unecho.testing.NeedsTools;
import io.unecho.testing.Tools;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The real command, with a stand-in for systemctl. */
@EnabledOnOs(OS.LINUX)
@NeedsTools
class ServiceTest {
  private static final String LAUNCHER = Path.of("unecho").toAbsolutePath().toString();

  @TempDir Path folder;
  private Path unit;
  private String javaOptions = "";

  @BeforeEach
  void standInForSystemd() throws Exception {
    unit = folder.resolve("systemd/user/unecho.service");
    systemctl("echo \"$@\" >>calls; cat state 2>/dev/null; true");
  }

  private void systemctl(String script) throws Exception {
    Tools.standIn(folder.resolve("bin/systemctl"), script);
  }

  private String service(int status, String... arguments) throws Exception {
    List<String> command = new ArrayList<>(List.of(LAUNCHER, "service"));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().put("XDG_CONFIG_HOME", folder.toString());
    builder.environment().put("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
    builder.environment().put("JAVA_OPTS", javaOptions);
    Process process = builder.redirectErrorStream(true).start();
    String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(printed).isEqualTo(status);
    return printed;
  }

  private void verify() throws Exception {
    assertThat(
            Tools.run(
                "env", "XDG_RUNTIME_DIR=" + folder, "systemd-analyze", "--user", "verify", unit))
        .doesNotContain("unecho");
  }

  @Test
  void itIsInstalledWatchedAndRemoved() throws Exception {
    assertThat(service(1, "status")).contains("not installed");
    Path config = Files.writeString(folder.resolve("my.toml"), "denoise = true");
    service(
        0, "install", "--config", "my.toml", "--make-default", "--mic-device", "5% \"$USER\"\n");
    assertThat(unit)
        .content()
        .contains("Restart=on-failure", "live --unattended", "--config=" + config, "--make-default")
        .contains("\"--mic-device=5%% \\\"$$USER\\\"\\x0a\"");
    verify();
    Files.writeString(folder.resolve("state"), "ActiveState=activating\nSubState=auto-restart\n");
    assertThat(service(1, "status")).contains("has failed", "journalctl");
    Files.writeString(folder.resolve("state"), "ActiveState=active\nUnitFileState=enabled\n");
    assertThat(service(0, "status")).contains("is running").hasLineCount(1);
    service(0, "remove");
    assertThat(unit).doesNotExist();
    assertThat(folder.resolve("calls"))
        .content()
        .containsSubsequence("--user daemon-reload", "enable", "restart", "disable --now");
  }

  @Test
  void thePathMayHoldSpaces() throws Exception {
    Path program = folder.resolve("my 100% programs/unecho");
    Tools.standIn(program, "true");
    Files.createDirectories(unit.getParent());
    Files.writeString(unit, ServiceUnit.text(program, List.of("live"), Map.of("PATH", "/a b")));
    verify();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ServiceUnit.text(Path.of("/it's"), List.of(), Map.of()));
  }

  @Test
  void eachFaultGetsOneLine() throws Exception {
    assertThat(service(2, "install", "--rate", "5")).contains("sample rate").hasLineCount(1);
    assertThat(unit).doesNotExist();
    systemctl("echo Failed to connect to bus; exit 1");
    assertThat(service(1, "install")).contains("not started", "without sudo").hasLineCount(1);
    Files.writeString(unit, "the user's own");
    assertThat(service(1, "remove")).contains("not written by unecho").hasLineCount(1);
    assertThat(unit).hasContent("the user's own");
    javaOptions = "-Dos.name=Mac";
    assertThat(service(1, "status")).contains("is for Linux").hasLineCount(1);
  }
}
