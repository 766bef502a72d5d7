package io.unecho.live;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A PulseAudio source that call programs can pick, fed by an output of its own. */
public final class VirtualMicrophone implements AutoCloseable {
  /** The input that call programs see. */
  public static final String NAME = "unecho";

  /** The output that feeds it. */
  public static final String FEED = "unecho-feed";

  /** Both modules carry their maker's process number, which tells a stale one from one in use. */
  private static final Pattern MODULE = Pattern.compile("(?m)^(\\d+)\\t.*unecho\\.owner=(\\d+)");

  private final List<String> modules = new ArrayList<>();

  private VirtualMicrophone() {}

  public static VirtualMicrophone create(int rateHz) throws IOException {
    if (removeStale()) {
      throw new IOException(
          "another unecho already offers the virtual microphone: stop it, or give --out-device");
    }
    VirtualMicrophone microphone = new VirtualMicrophone();
    String owner = " unecho.owner=" + ProcessHandle.current().pid() + "'";
    try {
      microphone.load(
          "module-null-sink",
          "sink_name=" + FEED,
          "channels=1",
          "rate=" + rateHz,
          "norewinds=1",
          "sink_properties='device.description=" + FEED + owner);
      microphone.load(
          "module-remap-source",
          "source_name=" + NAME,
          "master=" + FEED + ".monitor",
          "source_properties='device.description=" + NAME + owner);
    } catch (IOException e) {
      microphone.close();
      throw e;
    }
    return microphone;
  }

  /** Removes what a killed run left behind. Returns whether a running one has a microphone. */
  public static boolean removeStale() throws IOException {
    boolean inUse = false;
    List<String> stale = new ArrayList<>();
    for (Matcher module = MODULE.matcher(pactl("list", "short", "modules")); module.find(); ) {
      if (ProcessHandle.of(Long.parseLong(module.group(2)))
          .flatMap(owner -> owner.info().command())
          .filter(command -> command.contains("java"))
          .isPresent()) {
        inUse = true;
      } else {
        stale.add(0, module.group(1));
      }
    }
    unload(stale);
    return inUse;
  }

  private void load(String... module) throws IOException {
    List<String> arguments = new ArrayList<>(List.of(module));
    arguments.add(0, "load-module");
    modules.add(0, pactl(arguments.toArray(String[]::new)).strip());
  }

  private static void unload(List<String> modules) throws IOException {
    for (String module : modules) {
      pactl("unload-module", module);
    }
  }

  private static String pactl(String... arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of(arguments));
    command.add(0, "pactl");
    Process process;
    try {
      process = new ProcessBuilder(command).redirectErrorStream(true).start();
    } catch (IOException e) {
      throw new IOException(
          "the virtual microphone needs pactl: install pulseaudio-utils, or give --out-device", e);
    }
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException(
          "pactl "
              + arguments[0]
              + " failed ("
              + printed.lines().findFirst().orElse("")
              + "): start PulseAudio or PipeWire's Pulse server, or give --out-device");
    }
    return printed;
  }

  @Override
  public void close() throws IOException {
    unload(modules);
    modules.clear();
  }
}
