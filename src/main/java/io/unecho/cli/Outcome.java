package io.unecho.cli;

import io.unecho.Status;
import io.unecho.measure.Erle;
import io.unecho.measure.ErleMeter;
import io.unecho.report.Chart;
import io.unecho.report.ErleViews;
import io.unecho.report.Figures;
import io.unecho.report.Json;
import io.unecho.report.Page;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a run of the canceller came to.
 *
 * @param farShiftS by how much the far end was delayed to line the files up
 */
@SuppressWarnings("ArrayRecordComponent") // Outcomes are never compared.
record Outcome(
    ErleMeter meter,
    Erle erle,
    Status status,
    double driftPpm,
    double farShiftS,
    List<String> warnings,
    Excerpt excerpt,
    float[] echoPath,
    double echoPathRateHz,
    double seconds,
    boolean denoised) {

  /** The echo's lag between the signals as they were given, or NaN. */
  double delayMs() {
    return status.delayMs().orElse(Double.NaN) + 1000 * farShiftS;
  }

  Json json() {
    return new Json()
        .put("seconds", seconds)
        .putAll(Json.of(status))
        .put("delay_ms", delayMs())
        .put("drift_ppm", driftPpm)
        .put("far_shift_s", farShiftS)
        .put("warnings", warnings)
        .put("erle", Json.of(erle));
  }

  Page page(String title) throws IOException {
    Page page =
        new Page(title, Diagnosis.verdict(this))
            .paragraph(String.join(" ", Diagnosis.explain(this)))
            .warnings(warnings);
    ErleViews.addTo(page, erle);
    return addPathAndSound(page);
  }

  Page addPathAndSound(Page page) throws IOException {
    if (status.delayMs().isPresent()) {
      double[] taps =
          IntStream.range(0, echoPath.length).mapToDouble(tap -> echoPath[tap]).toArray();
      page.heading("The echo path")
          .chart(
              new Chart("Impulse response as learned at the end", "milliseconds")
                  .add("path", 1000 * farShiftS, 1000 / echoPathRateHz, taps));
    }
    return excerpt.addTo(page);
  }

  void print(PrintWriter out) {
    printErle(erle, out);
    String aligned = farShiftS == 0 ? "" : " (the files were lined up first)";
    out.println(
        "Delay:   "
            + (Double.isNaN(delayMs())
                ? "no echo found"
                : Figures.fixed(delayMs(), 1) + " ms" + aligned));
    if (Math.abs(driftPpm) >= Diagnosis.NOTABLE_DRIFT_PPM) {
      out.println("Drift:   " + Figures.fixed(driftPpm, 0) + " ppm between the clocks, corrected");
    }
    printWarnings(warnings, out);
  }

  static void printErle(Erle erle, PrintWriter out) {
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
      long talk = erle.count(Erle.Kind.DOUBLE_TALK);
      out.println(
          "Steady:  "
              + Figures.decibels(erle.steadyDb())
              + " "
              + Diagnosis.whenSteady(erle)
              + (talk == 0
                  ? ""
                  : ", without " + Figures.count(talk, "window") + " of double talk"));
    }
  }

  static void printWarnings(List<String> warnings, PrintWriter out) {
    warnings.forEach(warning -> out.println("Warning: " + Text.oneLine(warning)));
  }
}
