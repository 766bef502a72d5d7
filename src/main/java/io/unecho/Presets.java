package io.unecho;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;

/** The files of the config folder. They are so plain that the library needs no TOML parser. */
final class Presets {
  static final List<String> NAMES = List.of("headset", "laptop-speakers", "room", "telephone-line");

  private Presets() {}

  static Settings read(String name) {
    if (!NAMES.contains(name)) {
      throw new IllegalArgumentException(
          "there is no preset '" + name + "': choose " + String.join(", ", NAMES));
    }
    Settings.Builder settings = Settings.builder();
    try (InputStream in =
        Objects.requireNonNull(Presets.class.getResourceAsStream("config/" + name + ".toml"))) {
      for (String line : new String(in.readAllBytes(), UTF_8).lines().toList()) {
        String[] sides = line.split(" = ", 2);
        if (!line.startsWith("#") && sides.length == 2) {
          Setting.named(sides[0]).set(settings, sides[1].replace("\"", ""));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return settings.build();
  }
}
