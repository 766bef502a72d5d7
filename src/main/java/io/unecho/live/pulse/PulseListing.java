package io.unecho.live.pulse;

import io.unecho.live.device.Devices;
import io.unecho.live.device.Endpoint;
import io.unecho.live.device.Endpoint.Kind;
import io.unecho.live.device.Inventory;
import io.unecho.live.device.VirtualMicrophone;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads what "pactl info", "pactl list sources" and "pactl list sinks" printed. */
record PulseListing(String info, String sources, String sinks) {
  private static final String MONITOR_SUFFIX = ".monitor";

  Inventory inventory() {
    return new Inventory(
        devices("input", sources, defaultSource(info)),
        devices("output", sinks, field(info, "Default Sink")));
  }

  static String defaultSource(String info) {
    return field(info, "Default Source");
  }

  boolean isPipeWire() {
    return field(info, "Server Name").contains("PipeWire");
  }

  /** The server's address, spelled alike however it was reached. */
  String address() {
    return field(info, "Server String").replaceFirst("^(\\{\\w+})?(unix:)?", "");
  }

  /** A source runs while a program records it that has not paused. */
  boolean isRunning(String sourceId) {
    return entries(sources).stream()
        .anyMatch(
            entry ->
                field(entry, "Name").equals(sourceId) && field(entry, "State").equals("RUNNING"));
  }

  int rateHzOf(Endpoint output) {
    return entries(sinks).stream()
        .filter(entry -> field(entry, "Name").equals(output.id()))
        .mapToInt(entry -> number(field(entry, "Sample Specification"), "(\\d{1,7})Hz"))
        .findFirst()
        .orElse(0);
  }

  /** The default comes first, and a repeated name gets a number, as in OpenAL's lists. */
  private static Devices devices(String kind, String listing, String defaultId) {
    List<String> entries = new ArrayList<>(entries(listing));
    entries.sort(Comparator.comparing(entry -> !field(entry, "Name").equals(defaultId)));
    Set<String> names = new HashSet<>();
    List<Endpoint> all = new ArrayList<>();
    for (String entry : entries) {
      String description = field(entry, "Description");
      String name = description;
      for (int count = 2; !names.add(name); count++) {
        name = description + " #" + count;
      }
      all.add(endpoint(entry, name));
    }
    return new Devices(kind, List.copyOf(all), defaultId);
  }

  private static Endpoint endpoint(String entry, String name) {
    String id = field(entry, "Name");
    String monitored = field(entry, "Monitor of Sink").replaceFirst("^n/a$", "");
    String master = monitored.isEmpty() ? property(entry, "device.master_device") : monitored;
    Kind kind = field(entry, "Flags").contains("HARDWARE") ? Kind.PLAIN : Kind.VIRTUAL;
    if (id.equals(VirtualMicrophone.NAME)
        || master.equals(VirtualMicrophone.NAME)
        || !property(entry, VirtualMicrophone.OWNER).isEmpty()) {
      kind = Kind.OWN;
    } else if (!monitored.isEmpty()) {
      kind = Kind.MONITOR;
    }
    if (monitored.isEmpty() && master.endsWith(MONITOR_SUFFIX)) {
      master = master.substring(0, master.length() - MONITOR_SUFFIX.length());
    }
    return new Endpoint(
        id,
        name,
        kind,
        number(field(entry, "Sample Specification"), "(\\d{1,3})ch"),
        master,
        number(property(entry, "priority.session"), "^(\\d{1,9})$"));
  }

  private static List<String> entries(String listing) {
    return Pattern.compile("(?m)^(Source|Sink) #\\d+$").splitAsStream(listing).skip(1).toList();
  }

  private static String field(String text, String label) {
    return find(text, "(?m)^\\t?" + label + ": (.*)$").orElse("");
  }

  private static String property(String text, String key) {
    return find(text, "(?m)^\\t\\t" + Pattern.quote(key) + " = \"(.*)\"$").orElse("");
  }

  private static int number(String text, String pattern) {
    return find(text, pattern).map(Integer::parseInt).orElse(0);
  }

  private static Optional<String> find(String text, String pattern) {
    return Pattern.compile(pattern)
        .matcher(text)
        .results()
        .findFirst()
        .map(match -> match.group(1));
  }
}
