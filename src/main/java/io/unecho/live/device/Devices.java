package io.unecho.live.device;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The inputs or the outputs that exist at one moment.
 *
 * @param kind "input" or "output"
 * @param defaultId the id of the system's default
 */
public record Devices(String kind, List<Endpoint> all, String defaultId) {
  public Optional<Endpoint> first(Predicate<Endpoint> test) {
    return all.stream().filter(test).findFirst();
  }

  public Optional<Endpoint> withId(String id) {
    return first(device -> device.id().equals(id));
  }

  public Optional<Endpoint> systemDefault() {
    return withId(defaultId).or(() -> all.stream().findFirst());
  }

  /** A device that was seen before. Plugged into another port, it keeps only its name. */
  public Optional<Endpoint> again(Endpoint known) {
    return withId(known.id()).or(() -> first(device -> device.name().equals(known.name())));
  }

  public void requireAny() throws IOException {
    if (all.isEmpty()) {
      throw new IOException(
          "there is no sound " + kind + ": plug one in, and on Linux start PulseAudio or PipeWire");
    }
  }

  /** The devices with this number, or else this name, or else this part of a name. */
  public List<Endpoint> matching(String wish) {
    if (wish.matches("\\d{1,3}")
        && Integer.parseInt(wish) >= 1
        && Integer.parseInt(wish) <= all.size()) {
      return List.of(all.get(Integer.parseInt(wish) - 1));
    }
    List<Endpoint> exact = all.stream().filter(one -> one.name().equalsIgnoreCase(wish)).toList();
    String part = wish.toLowerCase(Locale.ROOT);
    return exact.isEmpty()
        ? all.stream().filter(one -> one.name().toLowerCase(Locale.ROOT).contains(part)).toList()
        : exact;
  }

  /** The only device that matches. */
  public Endpoint choose(String wish) throws IOException {
    requireAny();
    List<Endpoint> matches = matching(wish);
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

  public String numbered() {
    return IntStream.range(0, all.size())
        .mapToObj(i -> (i + 1) + " '" + all.get(i).name() + "'")
        .collect(Collectors.joining(", "));
  }
}
