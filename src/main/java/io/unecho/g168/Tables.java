package io.unecho.g168;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;

/** The Recommendation's tables, which are built in. */
final class Tables {
  private Tables() {}

  static double[] column(String table, int column) {
    try (InputStream in =
        Objects.requireNonNull(Tables.class.getResourceAsStream(table + ".csv"))) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .skip(1)
          .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[column]))
          .toArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
