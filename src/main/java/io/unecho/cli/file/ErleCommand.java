package io.unecho.cli.file;

import io.unecho.audio.file.AudioInput;
import io.unecho.cli.common.DistinctFiles;
import io.unecho.cli.common.ReportOptions;
import io.unecho.cli.common.Subcommand;
import io.unecho.measure.Erle;
import io.unecho.offline.run.Assessment;
import io.unecho.offline.view.OutcomeViews;
import io.unecho.report.ErleViews;
import io.unecho.report.ErleWords;
import io.unecho.report.Figures;
import io.unecho.report.Json;
import io.unecho.report.Page;
import io.unecho.text.Durations;
import io.unecho.text.Notes;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Measure the ERLE of any canceller's output.")
public final class ErleCommand extends Subcommand {
  @Option(
      names = "--mic",
      required = true,
      paramLabel = "FILE",
      order = 1,
      description = "What the canceller was given.")
  Path mic;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      order = 2,
      description = "What it made of that.")
  Path result;

  @Option(
      names = "--far",
      paramLabel = "FILE",
      order = 3,
      description = "The far end, which tells ERL, silences and double talk.")
  @Nullable Path far;

  @Option(
      names = "--window",
      paramLabel = "TIME",
      order = 4,
      description = "The length of a window (750ms).")
  String window = "750ms";

  @Mixin ReportOptions reports;

  @Override
  protected void run() throws IOException {
    double windowS = Durations.milliseconds(window) / 1000;
    if (windowS < 0.03 || windowS > 600) {
      throw new IllegalArgumentException("the window must be from 30ms to 600s, not " + window);
    }
    DistinctFiles files =
        new DistinctFiles().input("--mic", mic).input("--out", result).input("--far", far);
    reports.check(files);
    Assessment found =
        Assessment.of(
            new AudioInput(mic),
            new AudioInput(result),
            far == null ? null : new AudioInput(far),
            windowS);
    Erle erle = found.erle();
    PrintWriter screen = screen(files);
    if (found.measurable()) {
      print(found, screen);
    } else {
      screen.println("ERLE:    none. " + found.verdict());
    }
    OutcomeViews.printNotes(Notes.warn(found.warnings()), screen);
    Json json =
        new Json()
            .put("mic", mic)
            .put("out", result)
            .put("latency_ms", found.latencyMs())
            .put("verdict", found.verdict())
            .put("warnings", found.warnings())
            .put("erle", Json.of(erle));
    reports.write(spec, null, json, () -> ErleViews.table(mic.toString(), erle), () -> page(found));
  }

  private void print(Assessment found, PrintWriter screen) {
    OutcomeViews.printErle(found.erle(), screen);
    if (far != null) {
      screen.println(
          "ERL:     "
              + Figures.decibels(found.erle().erlDb())
              + ", for a combined loss of "
              + Figures.decibels(found.erle().combinedLossDb()));
    }
    if (!Double.isNaN(found.latencyMs())) {
      screen.println(
          "Latency: " + Figures.fixed(found.latencyMs(), 1) + " ms in the canceller, taken out");
    }
  }

  private Page page(Assessment found) throws IOException {
    Page page = new Page("ERLE of " + result, found.verdict());
    if (found.measurable()) {
      page.paragraph(String.join(" ", ErleWords.explain(found.erle())));
    }
    ErleViews.addTo(page.warnings(found.warnings()), found.erle());
    return OutcomeViews.addSound(page, found.excerpt());
  }
}
