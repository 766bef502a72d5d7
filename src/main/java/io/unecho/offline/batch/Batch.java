package io.unecho.offline.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.unecho.Settings;
import io.unecho.audio.file.AudioInput;
import io.unecho.audio.file.OutputFormat;
import io.unecho.config.ConfigFile;
import io.unecho.files.FileTrouble;
import io.unecho.files.OutputFile;
import io.unecho.offline.input.Progress;
import io.unecho.offline.input.Recording;
import io.unecho.offline.input.Sources;
import io.unecho.offline.input.Sources.Wish;
import io.unecho.offline.input.Study;
import io.unecho.offline.review.Outcome;
import io.unecho.offline.run.FileRun;
import io.unecho.offline.run.Mode;
import io.unecho.text.Notes;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.Checksum;

/** Cleans pairs into one folder, and skips those whose output is just what it would make. */
public final class Batch implements Closeable {
  /** All that decides an output, beside its inputs. */
  public record Recipe(
      String version, Settings settings, Mode mode, OutputFormat format, boolean eachChannel) {
    private String text() {
      return Stream.of(version, ConfigFile.write(settings), mode, format, eachChannel)
          .map(String::valueOf)
          .collect(Collectors.joining("\n"));
    }
  }

  private final Path folder;
  private final Recipe recipe;
  private final boolean force;
  private final Ledger ledger;

  /** With {@code force} nothing is skipped. */
  public Batch(Path folder, Recipe recipe, boolean force) throws IOException {
    this.folder = folder;
    this.recipe = recipe;
    this.force = force;
    ledger = new Ledger(folder);
  }

  /** Any thread may call this. A pair's failure is in its row. */
  public Row attempt(Pair pair) {
    try {
      String name = pair.outputName(recipe.format);
      Path output = folder.resolve(name);
      String cause = recipe.text() + digest(pair.far()) + digest(pair.mic());
      if (!force && Files.isRegularFile(output)) {
        Optional<Row> known = ledger.find(pair.name(), name, digest(cause + digest(output)));
        if (known.isPresent()) {
          return known.get();
        }
      }
      Row row = clean(pair, output);
      ledger.add(name, digest(cause + digest(output)), row);
      return row;
    } catch (IOException | IllegalArgumentException e) {
      return Row.failed(pair.name(), e);
    }
  }

  private Row clean(Pair pair, Path output) throws IOException {
    Recording recording =
        new Sources(
                new Wish(new AudioInput(pair.far())),
                new Wish(new AudioInput(pair.mic())),
                false,
                recipe.eachChannel)
            .recording();
    recording.requireOtherThan(output);
    try {
      Files.createDirectories(output.toAbsolutePath().resolveSibling(".").normalize());
    } catch (IOException e) {
      throw FileTrouble.writing(output, e);
    }
    try (OutputFile file = new OutputFile(output)) {
      Outcome outcome =
          new FileRun(new Study(recording, Progress.SILENT), recipe.settings, recipe.mode)
              .into(file, recipe.format);
      file.commit();
      Notes notes = outcome.notes();
      return new Row(
          pair.name(),
          Row.DONE,
          outcome.erle().overallDb(),
          outcome.timing().delayMs(),
          Stream.concat(notes.warnings().stream(), notes.findings().stream())
              .collect(Collectors.joining(" ")));
    }
  }

  /** By content, since a copy or an archive keeps a file's old date. */
  private static String digest(Path file) throws IOException {
    new AudioInput(file).requireFile();
    try (InputStream in = Files.newInputStream(file)) {
      return digest(in);
    } catch (IOException e) {
      throw FileTrouble.reading(file, e);
    }
  }

  private static String digest(String text) throws IOException {
    return digest(new ByteArrayInputStream(text.getBytes(UTF_8)));
  }

  /** Two checksums miss a change once in 2^64, at a small part of a secure hash's cost. */
  private static String digest(InputStream in) throws IOException {
    Checksum first = new CRC32();
    Checksum second = new CRC32C();
    new CheckedInputStream(new CheckedInputStream(in, first), second)
        .transferTo(OutputStream.nullOutputStream());
    return HexFormat.of().toHexDigits(first.getValue() << Integer.SIZE | second.getValue());
  }

  @Override
  public void close() throws IOException {
    ledger.close();
  }
}
