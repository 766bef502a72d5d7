package io.unecho.cli.file;

import io.unecho.Algorithm;
import io.unecho.Setting;
import io.unecho.Settings;
import io.unecho.cli.common.DistinctFiles;
import io.unecho.cli.common.ProgressDisplay;
import io.unecho.cli.common.ReportOptions;
import io.unecho.cli.common.SettingsOptions;
import io.unecho.cli.common.Subcommand;
import io.unecho.offline.input.Progress;
import io.unecho.offline.input.Recording;
import io.unecho.offline.input.Study;
import io.unecho.offline.run.FileRun;
import io.unecho.offline.tune.Contender;
import io.unecho.offline.view.OutcomeViews;
import io.unecho.report.Chart;
import io.unecho.report.ErleViews;
import io.unecho.report.Json;
import io.unecho.report.Page;
import io.unecho.text.Notes;
import io.unecho.text.UserText;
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
public final class CompareCommand extends Subcommand {
  private static final String SOLVED =
      "A solver helps each filter on files. To compare the filters themselves, give --no-helper.";

  @Parameters(
      paramLabel = "CHOICE",
      description = "Algorithms, presets or TOML files (fntf laguerre nlms). Flags apply to all.")
  List<String> choices = List.of("fntf", "laguerre", "nlms");

  @Mixin RecordingOptions input;
  @Mixin ModeOptions mode;
  @Mixin ReportOptions reports;
  @Mixin SettingsOptions options;

  @Override
  protected void run() throws IOException {
    DistinctFiles files = input.inputs().input("--config", options.config);
    Settings common = options.unremarked(Settings.defaults());
    Map<String, Settings> field = new LinkedHashMap<>();
    for (String choice : choices) {
      boolean algorithm =
          Arrays.stream(Algorithm.values()).anyMatch(one -> one.toString().equals(choice));
      field.put(
          choice,
          algorithm
              ? Setting.ALGORITHM.set(common.toBuilder(), choice).build()
              : options.withFlags(SettingsOptions.fileOrPreset(Path.of(choice), common)));
      files.input(choice, algorithm ? null : Path.of(choice));
    }
    reports.check(files);
    for (Settings settings : field.values()) {
      options.remarkOn(settings);
    }
    Recording recording = input.recording(false);
    recording.requireFiles();
    Study study = new Study(recording, Progress.SILENT);
    List<Contender> tried = new ArrayList<>();
    try (ProgressDisplay progress = ProgressDisplay.on(err())) {
      for (Map.Entry<String, Settings> entry : field.entrySet()) {
        progress.show("Trying " + (tried.size() + 1) + " of " + field.size());
        tried.add(Contender.run(entry.getKey(), new FileRun(study, entry.getValue(), mode.mode())));
      }
    }
    boolean solved = mode.mode().solves() && field.values().stream().anyMatch(Settings::helper);
    Notes notes = Contender.notes(tried).and(solved ? Notes.found(SOLVED) : Notes.NONE);
    PrintWriter screen = screen(files);
    Contender.table(tried).lines().forEach(line -> screen.println(UserText.oneLine(line)));
    screen.println(UserText.oneLine(Contender.verdict(tried)));
    OutcomeViews.printNotes(notes, screen);
    Json json =
        new Json()
            .put("far", recording.far().input().name())
            .put("mic", recording.mic().input().name())
            .put("findings", notes.findings())
            .put("warnings", notes.warnings())
            .put("runs", tried.stream().map(CompareCommand::json).toList());
    reports.write(
        spec,
        common,
        json,
        () -> Contender.table(tried),
        () -> page(recording, tried, notes.warnings()));
  }

  private static Json json(Contender one) {
    return new Json()
        .put("name", one.name())
        .put("load", one.load())
        .put("settings", Json.of(one.settings()))
        .putAll(OutcomeViews.json(one.outcome()));
  }

  private static Page page(Recording recording, List<Contender> tried, List<String> warnings)
      throws IOException {
    Contender best = Contender.best(tried);
    Chart curves = ErleViews.erleChart(best.outcome().erle());
    tried.forEach(one -> ErleViews.addCurve(curves, one.name(), one.outcome().erle()));
    Page page =
        new Page("Comparison on " + recording.mic().input().name(), Contender.verdict(tried))
            .paragraph(String.join(" ", OutcomeViews.explain(best.outcome())))
            .warnings(warnings);
    page.table(Contender.table(tried))
        .chart(curves)
        .note("What follows is from " + best.name() + ".");
    return OutcomeViews.addPathAndSound(page, best.outcome());
  }
}
