package io.unecho.cli.file;

import io.unecho.Settings;
import io.unecho.audio.file.OutputFormat;
import io.unecho.cli.common.DistinctFiles;
import io.unecho.cli.common.Parallel;
import io.unecho.cli.common.ProgressDisplay;
import io.unecho.cli.common.ReportOptions;
import io.unecho.cli.common.SettingsOptions;
import io.unecho.cli.common.Subcommand;
import io.unecho.offline.batch.Batch;
import io.unecho.offline.batch.Folder;
import io.unecho.offline.batch.Row;
import io.unecho.offline.view.OutcomeViews;
import io.unecho.report.Json;
import io.unecho.report.Page;
import io.unecho.report.Table;
import io.unecho.report.Version;
import io.unecho.text.Notes;
import io.unecho.text.UserText;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Cancel the echo in a folder of pairs, on every core.")
public final class BatchCommand extends Subcommand {
  @Parameters(
      paramLabel = "FOLDER",
      description =
          "Holds NAME_far or NAME_lpb beside NAME_mic, or a folder with far and mic for each pair.")
  Path folder;

  @Option(
      names = "--out",
      paramLabel = "FOLDER",
      order = 1,
      description = "Where each NAME_out.wav goes (beside its pair).")
  @Nullable Path outFolder;

  @Option(
      names = "--force",
      order = 2,
      description = "Also redo the pairs that were done with the same inputs and settings.")
  boolean force;

  @Option(
      names = {"-r", "--recursive"},
      order = 3,
      description = "Look in all folders below, and not only in those right in it.")
  boolean recursive;

  @Option(
      names = "--format",
      paramLabel = "EXTENSION",
      order = 4,
      description = "The outputs' format: ${COMPLETION-CANDIDATES} (wav).")
  OutputFormat format = OutputFormat.WAV;

  @Option(
      names = "--each-channel",
      order = 5,
      description = "Clean each of a microphone's channels, and keep them all.")
  boolean eachChannel;

  @Mixin ModeOptions mode;
  @Mixin ReportOptions reports;
  @Mixin SettingsOptions options;

  @Override
  protected void run() throws IOException, InterruptedException {
    Settings settings = options.settings();
    Folder found = Folder.read(folder, recursive);
    DistinctFiles files = new DistinctFiles().input("--config", options.config);
    found.pairs().forEach(pair -> pair.files().forEach(file -> files.input(file.toString(), file)));
    reports.check(files);
    List<Row> rows;
    try (ProgressDisplay progress = ProgressDisplay.on(err());
        Batch batch =
            new Batch(
                outFolder == null ? folder : outFolder,
                new Batch.Recipe(Version.number(), settings, mode.mode(), format, eachChannel),
                force)) {
      List<Callable<Row>> jobs = new ArrayList<>();
      found.pairs().forEach(pair -> jobs.add(() -> batch.attempt(pair)));
      AtomicInteger done = new AtomicInteger();
      rows =
          Parallel.run(
              jobs,
              row -> progress.show("Pairs: " + done.incrementAndGet() + " of " + jobs.size()));
    }
    List<String> warnings = found.warnings();
    Table table = new Table("Pair", "Result", "ERLE, dB", "Delay, ms", "Note");
    rows.forEach(
        row -> table.add(row.name(), row.result(), row.erleDb(), row.delayMs(), row.note()));
    String verdict =
        count(rows, Row.DONE)
            + " done, "
            + count(rows, Row.SKIPPED)
            + " skipped, "
            + count(rows, Table.FAIL)
            + " failed.";
    PrintWriter screen = screen(files);
    table.lines().forEach(line -> screen.println(UserText.oneLine(line)));
    screen.println(verdict);
    OutcomeViews.printNotes(Notes.warn(warnings), screen);
    List<Json> entries =
        rows.stream()
            .map(
                row ->
                    new Json()
                        .put("name", row.name())
                        .put("result", row.result())
                        .put("erle_db", row.erleDb())
                        .put("delay_ms", row.delayMs())
                        .put("note", row.note()))
            .toList();
    reports.write(
        spec,
        settings,
        new Json().put("warnings", warnings).put("pairs", entries),
        () -> table,
        () -> new Page("Batch of " + folder, verdict).warnings(warnings).table(table));
    if (count(rows, Table.FAIL) > 0) {
      markFailed();
    }
  }

  private static long count(List<Row> rows, String result) {
    return rows.stream().filter(row -> row.result().equals(result)).count();
  }
}
