package io.unecho.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/**
 * A private PulseAudio server with a null sink for a speaker, and one whose monitor is a
 * microphone.
 */
final class PulseServer implements AutoCloseable {
  private static final String RAW = " --raw --format=s16le --rate=16000 --channels=1";

  private final Path folder;
  private final List<Process> started = new ArrayList<>();
  private String microphoneModule;

  PulseServer(Path folder) throws Exception {
    this.folder = folder;
    start(
        "server.log",
        "pulseaudio",
        "-n",
        "--daemonize=no",
        "--exit-idle-time=-1",
        "--load=module-native-protocol-unix auth-anonymous=1 socket=" + folder.resolve("socket"));
    await(() -> Files.exists(folder.resolve("socket")));
    addSink("speaker");
    plugMicrophone();
  }

  private String addSink(String name) throws Exception {
    return pactl(
            "load-module",
            "module-null-sink",
            "sink_name=" + name,
            "rate=16000",
            "channels=1",
            "norewinds=1",
            "sink_properties=device.description=" + name)
        .strip();
  }

  /** The room: the speaker's sound reaches the microphone late, and at an eighth of its level. */
  void plugMicrophone() throws Exception {
    microphoneModule = addSink("room");
    pactl("set-default-source", "room.monitor");
    start(
        "room.log",
        "sh",
        "-c",
        "(head -c 4000 /dev/zero; exec parec"
            + RAW
            + " --latency-msec=10 -d speaker.monitor) | pacat"
            + RAW
            + " --latency-msec=150 --volume=32768 -d room");
  }

  void unplugMicrophone() throws Exception {
    started.stream()
        .filter(process -> process.info().command().orElse("").endsWith("sh"))
        .forEach(PulseServer::kill);
    pactl("unload-module", microphoneModule);
  }

  Process record(String source, String file) throws IOException {
    return start(file, ("parec" + RAW + " --latency-msec=50 -d " + source).split(" ", -1));
  }

  String pactl(String... arguments) throws Exception {
    List<String> command = new ArrayList<>(List.of(arguments));
    command.add(0, "pactl");
    assertThat(start("pactl.log", command.toArray(String[]::new)).waitFor())
        .as(log("pactl.log"))
        .isZero();
    return log("pactl.log");
  }

  /** Starts a program on this server, with all that it prints going to a file of this name. */
  Process start(String log, String... command) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve(log).toFile());
    builder.environment().put("PULSE_SERVER", "unix:" + folder.resolve("socket"));
    builder.environment().put("PULSE_RUNTIME_PATH", folder.toString());
    builder.environment().put("PULSE_STATE_PATH", folder.toString());
    started.add(0, builder.start());
    return started.get(0);
  }

  String log(String name) throws IOException {
    return new String(Files.readAllBytes(folder.resolve(name)), UTF_8);
  }

  /** The long patience covers the launcher's first build. */
  static void await(Callable<Boolean> condition) throws Exception {
    for (int tries = 0; !condition.call(); tries++) {
      assertThat(tries).as("tries").isLessThan(2400);
      TimeUnit.MILLISECONDS.sleep(50);
    }
  }

  private static void kill(Process process) {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly().onExit().join();
  }

  @Override
  public void close() {
    started.forEach(PulseServer::kill);
  }
}
