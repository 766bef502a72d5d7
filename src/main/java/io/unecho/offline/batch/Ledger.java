package io.unecho.offline.batch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import io.unecho.files.FileTrouble;
import io.unecho.files.OutputFile;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What made each output in a folder: a hidden file with a line of JSON for each. Lines are added as
 * the work goes, so that a batch that was stopped goes on where it was. One that cannot be read
 * only means that its pair is done again.
 */
final class Ledger implements Closeable {
  private static final String NAME = ".unecho-batch";
  private static final Gson GSON = new GsonBuilder().serializeSpecialFloatingPointValues().create();

  /** {@code digest} covers the recipe, both inputs and the output. */
  private record Entry(
      @Nullable String output,
      @Nullable String digest,
      double erleDb,
      double delayMs,
      @Nullable String note) {}

  private final Path file;
  private final Map<String, Entry> entries = new TreeMap<>();
  private boolean grown;

  Ledger(Path folder) throws IOException {
    file = folder.resolve(NAME);
    try {
      if (Files.isRegularFile(file)) {
        new String(Files.readAllBytes(file), UTF_8).lines().forEach(this::read);
      }
    } catch (IOException e) {
      throw FileTrouble.reading(file, e);
    }
  }

  private void read(String line) {
    try {
      Entry entry = GSON.fromJson(line, Entry.class);
      if (entry != null && entry.output != null) {
        entries.put(entry.output, entry);
      }
    } catch (JsonParseException | NumberFormatException damaged) {
      // Its pair is done again.
    }
  }

  /** The row that an output was made with, if this is its digest. */
  synchronized Optional<Row> find(String pair, String output, String digest) {
    return Optional.ofNullable(entries.get(output))
        .filter(entry -> digest.equals(entry.digest) && entry.note != null)
        .map(one -> new Row(pair, Row.SKIPPED, one.erleDb, one.delayMs, String.valueOf(one.note)));
  }

  synchronized void add(String output, String digest, Row row) throws IOException {
    Entry entry = new Entry(output, digest, row.erleDb(), row.delayMs(), row.note());
    entries.put(output, entry);
    grown = true;
    try {
      Files.write(file, ("\n" + GSON.toJson(entry)).getBytes(UTF_8), CREATE, APPEND);
    } catch (IOException e) {
      throw FileTrouble.writing(file, e);
    }
  }

  /** Leaves one line for each output. */
  @Override
  public synchronized void close() throws IOException {
    if (grown) {
      OutputFile.writeText(
          file,
          entries.values().stream().map(GSON::toJson).collect(Collectors.joining("\n", "", "\n")));
    }
  }
}
