package io.unecho.cli;

import io.unecho.Algorithm;
import io.unecho.Settings;
import io.unecho.config.Key;
import io.unecho.report.Chart;
import io.unecho.report.ErleViews;
import io.unecho.report.Json;
import io.unecho.report.Page;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(description = "Try several algorithms or settings on one recording.")
final class CompareCommand extends Subcommand {
  @Parameters(
      paramLabel = "CHOICE",
      description = "Algorithms, presets or TOML files (fntf laguerre nlms). Flags apply to all.")
  List<String> choices = List.of("fntf", "laguerre", "nlms");

  @Mixin RecordingOptions input;
  @Mixin ModeOptions mode;
  @Mixin ReportOptions reports;
  @Mixin SettingsOptions options;

  @Override
  void run() throws IOException {
    Recording recording = input.recording();
    DistinctFiles files = input.inputs().input("--config", options.config);
    Settings common = options.unremarked(Settings.defaults());
    Map<String, Settings> field = new LinkedHashMap<>();
    for (String choice : choices) {
      boolean algorithm =
          Arrays.stream(Algorithm.values()).anyMatch(one -> one.toString().equals(choice));
      field.put(
          choice,
          algorithm
              ? Key.ALGORITHM.set(common.toBuilder(), choice).build()
              : options.withFlags(SettingsOptions.fileOrPreset(Path.of(choice), common)));
      files.input(choice, algorithm ? null : Path.of(choice));
    }
    reports.check(files);
    for (Settings settings : field.values()) {
      options.remarkOn(settings);
    }
    List<Contender> tried = new ArrayList<>();
    try (ProgressDisplay progress = ProgressDisplay.on(err())) {
      for (Map.Entry<String, Settings> entry : field.entrySet()) {
        progress.show("Trying " + (tried.size() + 1) + " of " + field.size());
        tried.add(Contender.run(entry.getKey(), recording, entry.getValue(), mode.mode()));
      }
    }
    List<String> warnings =
        tried.stream().flatMap(one -> one.outcome().warnings().stream()).distinct().toList();
    PrintWriter screen = screen(files);
    Contender.table(tried).lines().forEach(line -> screen.println(Text.oneLine(line)));
    screen.println(Text.oneLine(Contender.verdict(tried)));
    Outcome.printWarnings(warnings, screen);
    Json json =
        new Json()
            .put("far", recording.farName())
            .put("mic", recording.mic().name())
            .put("warnings", warnings)
            .put("runs", tried.stream().map(Contender::json).toList());
    reports.write(
        spec, common, json, () -> Contender.table(tried), () -> page(recording, tried, warnings));
  }

  private static Page page(Recording recording, List<Contender> tried, List<String> warnings)
      throws IOException {
    Contender best = Contender.best(tried);
    Chart curves = ErleViews.erleChart(best.outcome().erle());
    tried.forEach(one -> ErleViews.addCurve(curves, one.name(), one.outcome().erle()));
    Page page =
        new Page("Comparison on " + recording.mic().name(), Contender.verdict(tried))
            .paragraph(String.join(" ", Diagnosis.explain(best.outcome())))
            .warnings(warnings);
    page.table(Contender.table(tried))
        .chart(curves)
        .note("What follows is from " + best.name() + ".");
    return best.outcome().addPathAndSound(page);
  }
}
