package io.unecho.report;

import io.unecho.measure.Erle;
import io.unecho.measure.Erle.Kind;
import io.unecho.measure.Erle.Window;
import java.util.function.ToDoubleFunction;

/** ERLE as figures, charts and a table. */
public final class ErleViews {
  private static final double LEAST_SPAN_DB = 10;

  private ErleViews() {}

  public static void addTo(Page page, Erle erle) {
    page.figures(
        "Overall ERLE", Figures.decibels(erle.overallDb()),
        "Steady ERLE", Figures.decibels(erle.steadyDb()),
        "ERL", Figures.decibels(erle.erlDb()),
        "Combined loss", Figures.decibels(erle.combinedLossDb()),
        "Converged after", Figures.seconds(erle.convergenceS()));
    Chart chart =
        erleChart(erle)
            .add("far end alone", Chart.Style.LINE, centres(erle), ofKind(erle, Kind.ECHO));
    if (erle.count(Kind.DOUBLE_TALK) > 0) {
      chart.add("double talk", Chart.Style.DOTS, centres(erle), ofKind(erle, Kind.DOUBLE_TALK));
    }
    page.heading("Over time").chart(chart);
    Chart levels = new Chart("Level, dBFS", "seconds").spanningAtLeast(LEAST_SPAN_DB);
    levels.add("microphone", Chart.Style.LINE, centres(erle), values(erle, Window::micDb));
    levels.add("output", Chart.Style.LINE, centres(erle), values(erle, Window::outDb));
    if (erle.windows().stream().anyMatch(window -> !Double.isNaN(window.farDb()))) {
      levels.add("far end", Chart.Style.DASHED, centres(erle), values(erle, Window::farDb));
    }
    page.chart(levels);
  }

  /** An empty chart for curves of ERLE. */
  public static Chart erleChart(Erle erle) {
    return new Chart(
            "ERLE in windows of " + Math.round(1000 * erle.windowS()) + " ms, dB", "seconds")
        .spanningAtLeast(LEAST_SPAN_DB);
  }

  public static void addCurve(Chart chart, String name, Erle erle) {
    chart.add(name, Chart.Style.LINE, centres(erle), values(erle, Window::erleDb));
  }

  /** One row for each window. */
  public static Table table(String micName, Erle erle) {
    Table table = new Table("mic", "start_s", "kind", "erle_db", "far_db", "mic_db", "out_db");
    erle.windows()
        .forEach(
            w ->
                table.add(
                    micName, w.startS(), w.kind(), w.erleDb(), w.farDb(), w.micDb(), w.outDb()));
    return table;
  }

  private static double[] ofKind(Erle erle, Kind kind) {
    return values(erle, window -> window.kind() == kind ? window.erleDb() : Double.NaN);
  }

  private static double[] centres(Erle erle) {
    return values(erle, window -> window.startS() + erle.windowS() / 2);
  }

  private static double[] values(Erle erle, ToDoubleFunction<Window> value) {
    return erle.windows().stream().mapToDouble(value).toArray();
  }
}
