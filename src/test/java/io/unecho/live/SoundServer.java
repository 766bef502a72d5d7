package io.unecho.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A private sound server that touches no hardware, and the programs that run on it. */
final class SoundServer implements AutoCloseable {
  enum Kind {
    PULSEAUDIO,
    PIPEWIRE
  }

  /** WirePlumber 0.4 without its hardware monitors. */
  private static final Map<String, String> WIREPLUMBER_FILES =
      Map.of(
          "main.lua.d/89-no-hardware.lua",
          "for _, monitor in pairs({alsa_monitor, v4l2_monitor, libcamera_monitor}) do"
              + " monitor.enable = function() end end",
          "bluetooth.lua.d/90-enable-all.lua",
          "");

  final Kind kind;
  private final Path folder;
  private final List<Process> daemons = new ArrayList<>();
  private final List<Process> started = new ArrayList<>();

  SoundServer(Kind kind, Path folder) throws Exception {
    this.kind = kind;
    this.folder = folder;
    for (Map.Entry<String, String> file : WIREPLUMBER_FILES.entrySet()) {
      Path path = folder.resolve("wireplumber").resolve(file.getKey());
      Files.createDirectories(path.getParent());
      Files.writeString(path, file.getValue());
    }
    boot();
  }

  void boot() throws Exception {
    if (kind == Kind.PULSEAUDIO) {
      daemon(
          "pulseaudio",
          "-n",
          "--daemonize=no",
          "--exit-idle-time=-1",
          "--use-pid-file=no",
          "--load=module-native-protocol-unix auth-anonymous=1",
          "--load=module-always-sink",
          "--load=module-suspend-on-idle");
    } else {
      for (String socket : List.of("bus", "pipewire-0")) {
        Files.deleteIfExists(folder.resolve(socket));
      }
      daemon(
          "dbus-daemon", "--session", "--nofork", "--address=unix:path=" + folder.resolve("bus"));
      await(() -> Files.exists(folder.resolve("bus")));
      daemon("pipewire");
      await(() -> Files.exists(folder.resolve("pipewire-0")));
      daemon("wireplumber");
      daemon("pipewire-pulse");
    }
    await(
        () ->
            start("boot.log", "pactl", "get-default-sink").waitFor() == 0
                && !log("boot.log").contains("@DEFAULT"));
  }

  private void daemon(String... command) throws IOException {
    daemons.add(0, start(command[0] + ".log", (Object[]) command));
  }

  /** Sends the server a signal: TERM or KILL end it, and STOP freezes it. */
  void signal(String name) throws Exception {
    for (Process daemon : daemons) {
      signal(daemon, name);
      if (!name.equals("STOP")) {
        daemon.waitFor();
      }
    }
    daemons.clear();
  }

  static void signal(Process process, String name) throws Exception {
    new ProcessBuilder("sh", "-c", "kill -s " + name + " " + process.pid()).start().waitFor();
  }

  String pactl(String... arguments) throws Exception {
    Object[] command = Stream.concat(Stream.of("pactl"), Stream.of(arguments)).toArray();
    assertThat(start("pactl.log", command).waitFor()).as(log("pactl.log")).isZero();
    return log("pactl.log").strip();
  }

  /** A program on this server. */
  ProcessBuilder program(Object... command) {
    ProcessBuilder builder = new ProcessBuilder(Stream.of(command).map(String::valueOf).toList());
    Map<String, String> environment = builder.environment();
    for (String name :
        List.of("XDG_RUNTIME_DIR", "XDG_CONFIG_HOME", "XDG_STATE_HOME", "PIPEWIRE_RUNTIME_DIR")) {
      environment.put(name, folder.toString());
    }
    environment.put("DBUS_SESSION_BUS_ADDRESS", "unix:path=" + folder.resolve("bus"));
    environment.put("DBUS_SYSTEM_BUS_ADDRESS", "unix:path=" + folder.resolve("bus"));
    environment.put("PULSE_RUNTIME_PATH", folder.resolve("pulse").toString());
    environment.put("PULSE_SERVER", "unix:" + folder.resolve("pulse/native"));
    // Where a test can put a stand-in for a desktop's program.
    environment.put("PATH", folder.resolve("bin") + ":" + environment.get("PATH"));
    environment.put("LC_ALL", "C.UTF-8");
    environment.remove("PULSE_LATENCY_MSEC");
    environment.remove("PIPEWIRE_REMOTE");
    return builder;
  }

  /** Starts a program, with all that it prints going to a file of this name. */
  Process start(String log, Object... command) throws IOException {
    return start(
        program(command).redirectErrorStream(true).redirectOutput(folder.resolve(log).toFile()));
  }

  Process start(ProcessBuilder program) throws IOException {
    started.add(0, program.start());
    return started.get(0);
  }

  String log(String name) throws IOException {
    return new String(Files.readAllBytes(folder.resolve(name)), UTF_8);
  }

  static void await(Callable<Boolean> condition) throws Exception {
    long start = System.nanoTime();
    while (!condition.call()) {
      assertThat(TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start))
          .as("seconds waited")
          .isLessThan(30);
      TimeUnit.MILLISECONDS.sleep(100);
    }
  }

  @Override
  public void close() {
    for (Process process : started) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly().onExit().join();
    }
  }
}
