package io.unecho.cli.common;

import io.unecho.Settings;
import io.unecho.files.OutputFile;
import io.unecho.report.Json;
import io.unecho.report.Page;
import io.unecho.report.ReportFile;
import io.unecho.report.Table;
import io.unecho.report.Version;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The files that a command's figures go to. */
public final class ReportOptions {
  /** Raised only when a field changes its meaning. New fields may appear at any time. */
  private static final int JSON_FORMAT = 1;

  /** Makes the page, if one is wanted. */
  public interface PageMaker {
    Page make() throws IOException;
  }

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      order = 30,
      description = "Write a self-contained page.")
  @Nullable Path report;

  @Option(
      names = "--json",
      paramLabel = "FILE",
      order = 31,
      description = "Write the figures as JSON.")
  @Nullable Path json;

  @Option(
      names = "--csv",
      paramLabel = "FILE",
      order = 32,
      description = "Write the figures as CSV.")
  @Nullable Path csv;

  /** Refuses, before the work begins, a file that would replace another or cannot be written. */
  public void check(DistinctFiles files) throws IOException {
    files.output("--report", report).output("--json", json).output("--csv", csv);
  }

  /** {@code settings} is null where no one set of them was used. */
  public void write(
      CommandSpec command,
      @Nullable Settings settings,
      Json figures,
      Supplier<Table> table,
      PageMaker pageMaker)
      throws IOException {
    if (json != null) {
      Json head = new Json().put("format", JSON_FORMAT).put("version", Version.number());
      OutputFile.writeText(
          json,
          (settings == null ? head : head.put("settings", Json.of(settings)))
              .putAll(figures)
              .text());
    }
    if (csv != null) {
      OutputFile.writeText(csv, table.get().csv());
    }
    if (report != null) {
      List<String> arguments = command.root().commandLine().getParseResult().originalArgs();
      ReportFile.write(report, pageMaker.make(), arguments, settings);
    }
  }
}
