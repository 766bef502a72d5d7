package io.unecho.live;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lwjgl.openal.ALC10;
import org.lwjgl.openal.ALC11;
import org.lwjgl.openal.ALUtil;

/**
 * The inputs or the outputs that exist just now.
 *
 * @param kind "input" or "output"
 * @param preferred the system's default
 */
public record Devices(String kind, List<String> names, String preferred) {
  private static final String MONITOR = "Monitor of ";

  public static Devices inputs() throws IOException {
    return list(
        "input", ALC11.ALC_CAPTURE_DEVICE_SPECIFIER, ALC11.ALC_CAPTURE_DEFAULT_DEVICE_SPECIFIER);
  }

  public static Devices outputs() throws IOException {
    return list("output", ALC11.ALC_ALL_DEVICES_SPECIFIER, ALC11.ALC_DEFAULT_ALL_DEVICES_SPECIFIER);
  }

  private static Devices list(String kind, int all, int preferred) throws IOException {
    try {
      List<String> names = Objects.requireNonNullElse(ALUtil.getStringList(0, all), List.of());
      return new Devices(
          kind, names, Objects.requireNonNullElse(ALC10.alcGetString(0, preferred), ""));
    } catch (LinkageError e) {
      throw new IOException(
          "OpenAL does not load on this system ("
              + e.getMessage()
              + "): use 'unecho process' on recordings",
          e);
    }
  }

  /** The input that hears what an output plays. */
  public static String monitorOf(String output) {
    return MONITOR + output;
  }

  public static boolean isMonitor(String input) {
    return input.startsWith(MONITOR);
  }

  /** The default device. */
  public String choose() throws IOException {
    if (names.isEmpty()) {
      throw new IOException(
          "there is no sound " + kind + ": plug one in, and on Linux start PulseAudio or PipeWire");
    }
    return names.contains(preferred) ? preferred : names.get(0);
  }

  /** The device with this number, this name, or this part of a name that no other has. */
  public String choose(String wish) throws IOException {
    choose();
    if (wish.matches("\\d{1,3}")
        && Integer.parseInt(wish) >= 1
        && Integer.parseInt(wish) <= names.size()) {
      return names.get(Integer.parseInt(wish) - 1);
    }
    List<String> exact = names.stream().filter(wish::equalsIgnoreCase).toList();
    String part = wish.toLowerCase(Locale.ROOT);
    List<String> matches =
        exact.isEmpty()
            ? names.stream().filter(name -> name.toLowerCase(Locale.ROOT).contains(part)).toList()
            : exact;
    if (matches.size() != 1) {
      throw new IOException(
          (matches.isEmpty() ? "no " : "more than one ")
              + kind
              + " matches '"
              + wish
              + "': choose from "
              + numbered());
    }
    return matches.get(0);
  }

  String numbered() {
    return IntStream.range(0, names.size())
        .mapToObj(i -> (i + 1) + " '" + names.get(i) + "'")
        .collect(Collectors.joining(", "));
  }
}
