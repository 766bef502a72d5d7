package io.unecho.config;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.unecho.Setting;
import io.unecho.Settings;
import io.unecho.files.FileTrouble;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;

/**
 * Reads and writes settings as TOML. A fault is an IllegalArgumentException that names its line.
 */
public final class ConfigFile {
  private static final int MOST_BYTES = 64 * 1024;

  private ConfigFile() {}

  /** The file's settings, and those of {@code base} where it is silent. */
  public static Settings read(Path path, Settings base) throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      return parse(path.toString(), in.readNBytes(MOST_BYTES + 1), base);
    } catch (IOException e) {
      throw FileTrouble.reading(path, e);
    }
  }

  public static String write(Settings settings) {
    return Arrays.stream(Setting.values())
        .map(key -> key + " = " + key.literal(settings) + "\n")
        .collect(Collectors.joining());
  }

  static Settings parse(String name, byte[] bytes, Settings base) {
    if (bytes.length > MOST_BYTES) {
      throw new IllegalArgumentException(
          name + " is over 64 KB, too large for settings: check the name");
    }
    TomlParseResult toml;
    try {
      toml = Toml.parse(decode(bytes));
    } catch (RuntimeException | StackOverflowError | AssertionError e) {
      // The parser fails in these ways on some broken escapes and on very deep nesting.
      throw new IllegalArgumentException(
          name + " is not TOML: write lines such as tail = \"256ms\"", e);
    }
    if (toml.hasErrors()) {
      TomlParseError error = toml.errors().get(0);
      throw new IllegalArgumentException(
          name
              + ", line "
              + error.position().line()
              + ": "
              + error.getMessage()
              + "; write lines such as tail = \"256ms\"");
    }
    Settings.Builder settings = base.toBuilder();
    for (String word : toml.keySet()) {
      List<String> path = List.of(word);
      String place =
          name + ", line " + Objects.requireNonNull(toml.inputPositionOf(path)).line() + ": ";
      try {
        Setting key = Setting.named(word);
        place += key + ": ";
        key.set(settings, text(Objects.requireNonNull(toml.get(path))));
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(place + e.getMessage(), e);
      }
    }
    return settings.build();
  }

  private static String text(Object value) {
    if (value instanceof TomlArray array) {
      return array.toList().stream().map(String::valueOf).collect(Collectors.joining(","));
    }
    if (value instanceof TomlTable) {
      throw new IllegalArgumentException("it takes a value, not a section");
    }
    return value.toString();
  }

  /** Windows editors add a byte-order mark, and some write UTF-16, with the mark or without. */
  private static String decode(byte[] bytes) {
    Charset charset = UTF_8;
    if (bytes.length >= 2 && (bytes[0] == (byte) 0xff || bytes[1] == 0)) {
      charset = UTF_16LE;
    } else if (bytes.length >= 2 && (bytes[0] == (byte) 0xfe || bytes[0] == 0)) {
      charset = UTF_16BE;
    }
    return new String(bytes, charset)
        .replace("\ufeff", "")
        .replace("\r\n", "\n")
        .replace('\r', '\n');
  }
}
