package io.unecho.offline.view;

import io.unecho.measure.Erle;
import io.unecho.monitor.Excerpt;
import io.unecho.monitor.RunMonitor.Delay;
import io.unecho.offline.review.Outcome;
import io.unecho.offline.review.Timing;
import io.unecho.report.Chart;
import io.unecho.report.ErleViews;
import io.unecho.report.ErleWords;
import io.unecho.report.Figures;
import io.unecho.report.Json;
import io.unecho.report.Page;
import io.unecho.text.Notes;
import io.unecho.text.UserText;
import io.unecho.text.Words;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** What a run came to, as lines, as JSON and as a page. */
public final class OutcomeViews {
  /** A steady delay is drawn flat, and not by its last decimals. */
  private static final double LEAST_DELAY_SPAN_MS = 10;

  private OutcomeViews() {}

  public static Json json(Outcome outcome) {
    Timing timing = outcome.timing();
    return new Json()
        .put("seconds", outcome.seconds())
        .putAll(Json.of(outcome.status(), outcome.state()))
        .put("delay_ms", timing.delayMs())
        .put("drift_ppm", timing.drift().ppm())
        .put("drift_corrected", timing.drift().corrected())
        .put("far_shift_s", timing.shiftS())
        .put("far_speed", timing.farSpeed())
        .put("tail_ms", outcome.settings().tailMs())
        .put(
            "jumps",
            timing.jumps().stream()
                .map(jump -> new Json().put("at_s", jump.micS()).put("by_ms", 1000 * jump.byS()))
                .toList())
        .put("verdict", outcome.verdict())
        .put("findings", outcome.notes().findings())
        .put("warnings", outcome.notes().warnings())
        .put("erle", Json.of(outcome.erle()));
  }

  public static List<String> explain(Outcome outcome) {
    List<String> points = new ArrayList<>();
    Timing timing = outcome.timing();
    if (!Double.isNaN(timing.delayMs())) {
      points.add(
          (timing.jumps().isEmpty() ? "The echo comes " : "At the end the echo comes ")
              + (timing.delayMs() < -0.5 ? "" : "back ")
              + Figures.fixed(Math.abs(timing.delayMs()), 0)
              + (timing.delayMs() < -0.5 ? " ms before" : " ms after")
              + " the far end.");
      points.addAll(ErleWords.explain(outcome.erle()));
    }
    return points;
  }

  public static Page page(String title, Outcome outcome) throws IOException {
    Page page = new Page(title, outcome.verdict()).paragraph(String.join(" ", explain(outcome)));
    outcome.notes().findings().forEach(page::paragraph);
    ErleViews.addTo(page.warnings(outcome.notes().warnings()), outcome.erle());
    return addPathAndSound(page, outcome);
  }

  public static Page addPathAndSound(Page page, Outcome outcome) throws IOException {
    if (!Double.isNaN(outcome.timing().delayMs())) {
      List<Delay> delays = outcome.timing().delays();
      float[] path = outcome.echoPath();
      page.heading("The echo path")
          .chart(
              new Chart("Delay, ms", "seconds")
                  .spanningAtLeast(LEAST_DELAY_SPAN_MS)
                  .add(
                      "delay",
                      Chart.Style.LINE,
                      delays.stream().mapToDouble(Delay::atS).toArray(),
                      delays.stream().mapToDouble(Delay::ms).toArray()))
          .chart(
              new Chart("Impulse response as learned at the end", "milliseconds")
                  .add(
                      "path",
                      outcome.timing().delayMs() - outcome.monitor().lastDelay().ms(),
                      1000 / outcome.echoPathRateHz(),
                      IntStream.range(0, path.length).mapToDouble(tap -> path[tap]).toArray()));
    }
    return addSound(page, outcome.monitor().excerpt());
  }

  public static Page addSound(Page page, Excerpt excerpt) throws IOException {
    return page.heading("Before and after")
        .note("At most the first " + Excerpt.SECONDS + " seconds.")
        .sound("Microphone", excerpt.mic(), excerpt.rateHz())
        .sound("Output", excerpt.out(), excerpt.rateHz());
  }

  public static void print(Outcome outcome, PrintWriter out) {
    printErle(outcome.erle(), out);
    Timing timing = outcome.timing();
    String aligned =
        timing.jumps().isEmpty()
            ? timing.shiftS() == 0 ? "" : " (the files were lined up first)"
            : " at the end";
    out.println(
        "Delay:   "
            + (Double.isNaN(timing.delayMs())
                ? "none found"
                : Figures.fixed(timing.delayMs(), 1) + " ms" + aligned));
    if (Math.abs(timing.drift().ppm()) >= Timing.NOTABLE_DRIFT_PPM) {
      out.println(
          "Drift:   "
              + Figures.fixed(timing.drift().ppm(), 0)
              + " ppm between the clocks, "
              + (timing.drift().corrected() ? "corrected" : "which is more than was followed"));
    }
    printNotes(outcome.notes(), out);
  }

  public static void printErle(Erle erle, PrintWriter out) {
    long silent = erle.count(Erle.Kind.SILENCE);
    out.println(
        "ERLE:    "
            + Figures.decibels(erle.overallDb())
            + " over "
            + Figures.count(erle.windows().size() - silent, "window")
            + " of "
            + Math.round(erle.windowS() * 1000)
            + " ms"
            + (silent == 0 ? "" : " (" + silent + " more had a silent far end)"));
    if (Double.isFinite(erle.convergenceS())) {
      List<String> leftOut = new ArrayList<>();
      if (erle.count(Erle.Kind.DOUBLE_TALK) > 0) {
        leftOut.add(Figures.count(erle.count(Erle.Kind.DOUBLE_TALK), "window") + " of double talk");
      }
      if (erle.outliers() > 0) {
        leftOut.add(Figures.count(erle.outliers(), "window") + " far louder than the rest");
      }
      out.println(
          "Steady:  "
              + Figures.decibels(erle.steadyDb())
              + " "
              + ErleWords.whenSteady(erle)
              + (leftOut.isEmpty() ? "" : ", without " + Words.listed(leftOut)));
    }
  }

  public static void printNotes(Notes notes, PrintWriter out) {
    notes.findings().forEach(finding -> out.println("Found:   " + UserText.oneLine(finding)));
    notes.warnings().forEach(warning -> out.println("Warning: " + UserText.oneLine(warning)));
  }
}
