package io.unecho.live.pulse;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import io.unecho.host.Folders;
import io.unecho.live.device.Feed;
import io.unecho.live.device.Stream;
import io.unecho.live.device.Tap;
import io.unecho.live.pipewire.PipeWireSource;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One process's right to offer the input that call programs pick.
 *
 * <p>That input is a true source. Were it the monitor of a sink, the server would make that sink
 * the default once the last real output has gone, and play the far end into the call.
 */
public final class VirtualMicrophone implements AutoCloseable {
  /** The input that call programs see. */
  public static final String NAME = "unecho";

  /** The property that holds its maker's process number, and so tells a stale module. */
  public static final String OWNER = "unecho.owner";

  public static final long PROCESS = ProcessHandle.current().pid();

  private static final Pattern MODULE =
      Pattern.compile("(?m)^(\\d+)\\t.*unecho\\.owner=(\\d{1,18})");

  /** Waits until its input ends, and then unloads the modules whose line holds its argument. */
  private static final String SWEEP =
      "trap '' INT TERM HUP; read -r line; for module in $(pactl list short modules | grep -F"
          + " \"$1\" | cut -f1); do pactl unload-module \"$module\"; done";

  private final Path pipe;

  /** Outlives this process, to clear up after a crash or where a stop could not wait for that. */
  private final Process sweeper;

  /** Holds a lock that the system frees however the process ends. */
  private final FileChannel lock;

  VirtualMicrophone(String serverAddress) throws IOException {
    String stem = "microphone-" + Integer.toHexString(serverAddress.hashCode());
    Path folder = Folders.runtime();
    pipe = folder.resolve(stem + ".pipe");
    lock = FileChannel.open(folder.resolve(stem + ".lock"), CREATE, WRITE);
    if (lock.tryLock() == null || !modulesOf(VirtualMicrophone::isRunning).isEmpty()) {
      lock.close();
      throw new IOException(
          "another unecho already offers the virtual microphone: stop it, or give --out-device");
    }
    unloadModulesOf(owner -> !isRunning(owner));
    sweeper =
        new ProcessBuilder("sh", "-c", SWEEP, "unecho", OWNER + "=" + PROCESS + "'")
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
  }

  /**
   * Makes the input. PipeWire pulls its sound from {@code feed}; PulseAudio takes {@code tap}'s.
   */
  public Stream open(int rateHz, Feed feed, Tap tap) throws IOException {
    unloadModulesOf(owner -> !isRunning(owner));
    return PulseSystem.list().isPipeWire()
        ? new PipeWireSource(rateHz, feed)
        : new PipeSource(pipe, rateHz, tap);
  }

  /** Makes the input with this id the system's default, unless it or the server has just gone. */
  public boolean trySetDefaultInput(String id) {
    return Pactl.succeeds("--", "set-default-source", id);
  }

  static void unloadModulesOf(LongPredicate owner) throws IOException {
    for (String module : modulesOf(owner)) {
      // A sweeper may have been quicker.
      Pactl.succeeds("unload-module", module);
    }
  }

  /** Newest first. They are looked up each time, as a restarted server uses their numbers anew. */
  private static List<String> modulesOf(LongPredicate owner) throws IOException {
    List<String> modules = new ArrayList<>();
    for (Matcher module = MODULE.matcher(Pactl.run("list", "short", "modules")); module.find(); ) {
      if (owner.test(Long.parseLong(module.group(2)))) {
        modules.add(0, module.group(1));
      }
    }
    return modules;
  }

  private static boolean isRunning(long otherProcess) {
    return otherProcess != PROCESS
        && ProcessHandle.of(otherProcess)
            .flatMap(owner -> owner.info().command())
            .filter(command -> command.contains("java"))
            .isPresent();
  }

  @Override
  public void close() throws IOException {
    try (lock) {
      sweeper.getOutputStream().close();
    }
  }
}
