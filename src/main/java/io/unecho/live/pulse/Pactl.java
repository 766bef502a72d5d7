package io.unecho.live.pulse;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Runs pactl, which steers PulseAudio and PipeWire's Pulse server alike. */
public final class Pactl {
  /** A server that takes longer to answer is frozen. */
  private static final long PATIENCE_S = 4;

  private Pactl() {}

  static Process start(String... arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of(arguments));
    command.add(0, "pactl");
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    // Its labels are translated.
    builder.environment().put("LC_ALL", "C.UTF-8");
    builder.environment().remove("LANGUAGE");
    return builder.start();
  }

  public static boolean succeeds(String... arguments) {
    try {
      run(arguments);
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  /** Returns what it printed. */
  static String run(String... arguments) throws IOException {
    return finish(start(arguments), arguments[0]);
  }

  /** Waits for one that was started with this command, and returns what it printed. */
  static String finish(Process process, String command) throws IOException {
    CompletableFuture.delayedExecutor(PATIENCE_S, TimeUnit.SECONDS, Runnable::run)
        .execute(process.toHandle()::destroyForcibly);
    String printed;
    try (InputStream output = process.getInputStream()) {
      printed = new String(output.readAllBytes(), UTF_8);
    }
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException(
          "pactl "
              + command
              + " failed ("
              + printed.lines().findFirst().orElse("no answer")
              + "): check that PulseAudio or PipeWire's Pulse server runs");
    }
    return printed;
  }
}
