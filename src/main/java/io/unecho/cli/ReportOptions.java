package io.unecho.cli;

import io.unecho.audio.OutputFile;
import io.unecho.report.Json;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The files that a command's figures go to. */
final class ReportOptions {
  /** Raised only when a field changes its meaning. New fields may appear at any time. */
  private static final int JSON_FORMAT = 1;

  @Option(
      names = "--json",
      paramLabel = "FILE",
      order = 30,
      description = "Write the figures as JSON.")
  @Nullable Path json;

  /** Refuses, before the work begins, a file that would replace another or cannot be written. */
  void check(DistinctFiles files) throws IOException {
    files.output("--json", json);
  }

  void write(Json figures) throws IOException {
    if (json != null) {
      OutputFile.writeText(
          json,
          new Json()
              .put("format", JSON_FORMAT)
              .put("version", Version.number())
              .putAll(figures)
              .text());
    }
  }
}
