package io.unecho.cli;

import io.unecho.Settings;
import io.unecho.audio.AudioInput;
import io.unecho.audio.FileTrouble;
import io.unecho.audio.OutputFile;
import io.unecho.report.Json;
import io.unecho.report.Page;
import io.unecho.report.Table;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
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
final class BatchCommand extends Subcommand {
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
      description = "Also redo the pairs whose output is newer than they are.")
  boolean force;

  @Mixin ModeOptions mode;
  @Mixin ReportOptions reports;
  @Mixin SettingsOptions options;

  /** One pair's line in the summary. */
  private record Row(String name, String result, double erleDb, double delayMs, String note) {}

  @Override
  void run() throws IOException, InterruptedException {
    Settings settings = options.settings();
    List<Pair> pairs = Pair.findIn(folder);
    DistinctFiles files = new DistinctFiles().input("--config", options.config);
    pairs.forEach(pair -> pair.files().forEach(file -> files.input(file.toString(), file)));
    reports.check(files);
    List<Callable<Row>> jobs = new ArrayList<>();
    pairs.forEach(pair -> jobs.add(() -> attempt(pair, settings)));
    List<Row> rows;
    try (ProgressDisplay progress = ProgressDisplay.on(err())) {
      AtomicInteger done = new AtomicInteger();
      rows =
          Parallel.run(
              jobs,
              row -> progress.show("Pairs: " + done.incrementAndGet() + " of " + jobs.size()));
    }
    Table table = new Table("Pair", "Result", "ERLE, dB", "Delay, ms", "Note");
    rows.forEach(row -> table.add(row.name, row.result, row.erleDb, row.delayMs, row.note));
    String verdict =
        count(rows, "done")
            + " done, "
            + count(rows, "skipped")
            + " skipped, "
            + count(rows, Table.FAIL)
            + " failed.";
    PrintWriter screen = screen(files);
    table.lines().forEach(line -> screen.println(Text.oneLine(line)));
    screen.println(verdict);
    List<Json> entries =
        rows.stream()
            .map(
                row ->
                    new Json()
                        .put("name", row.name)
                        .put("result", row.result)
                        .put("erle_db", row.erleDb)
                        .put("delay_ms", row.delayMs)
                        .put("note", row.note))
            .toList();
    reports.write(
        spec,
        settings,
        new Json().put("warnings", List.of()).put("pairs", entries),
        () -> table,
        () -> new Page("Batch of " + folder, verdict).table(table));
    if (count(rows, Table.FAIL) > 0) {
      markFailed();
    }
  }

  private static long count(List<Row> rows, String result) {
    return rows.stream().filter(row -> row.result.equals(result)).count();
  }

  private Row attempt(Pair pair, Settings settings) {
    try {
      Path output = (outFolder == null ? folder : outFolder).resolve(pair.outputName());
      Recording recording = new Recording(new AudioInput(pair.far()), new AudioInput(pair.mic()));
      if (!force && isNewer(output, pair.far()) && isNewer(output, pair.mic())) {
        return new Row(pair.name(), "skipped", Double.NaN, Double.NaN, "");
      }
      makeFolderFor(output);
      new DistinctFiles()
          .input("the far end", pair.far())
          .input("the microphone", pair.mic())
          .output("the output", output);
      try (OutputFile file = new OutputFile(output)) {
        Outcome outcome =
            new FileRun(recording, settings, mode.mode()).into(file, true, Progress.SILENT);
        file.commit();
        return new Row(
            pair.name(),
            "done",
            outcome.erle().overallDb(),
            outcome.delayMs(),
            String.join(" ", outcome.warnings()));
      }
    } catch (IOException | IllegalArgumentException e) {
      return new Row(
          pair.name(), Table.FAIL, Double.NaN, Double.NaN, String.valueOf(e.getMessage()));
    }
  }

  private static void makeFolderFor(Path file) throws IOException {
    try {
      Files.createDirectories(file.toAbsolutePath().resolveSibling(".").normalize());
    } catch (IOException e) {
      throw FileTrouble.writing(file, e);
    }
  }

  private static boolean isNewer(Path output, Path input) throws IOException {
    return Files.exists(output)
        && Files.getLastModifiedTime(output).compareTo(Files.getLastModifiedTime(input)) >= 0;
  }
}
