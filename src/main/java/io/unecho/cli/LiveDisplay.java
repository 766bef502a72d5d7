package io.unecho.cli;

import io.unecho.Status;
import io.unecho.live.Pipeline;
import io.unecho.measure.Erle.Window;
import io.unecho.measure.ErleMeter;
import io.unecho.report.Figures;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Shows a live call: redrawn in place on a terminal, and as a line every few seconds in a log. */
final class LiveDisplay {
  private static final int BAR_COLUMNS = 40;
  private static final double BAR_RANGE_DB = 80;
  private static final double TRACE_RANGE_DB = 48;
  private static final String TRACE_STEPS = "▁▂▃▄▅▆▇█";
  private static final double LOG_PERIOD_S = 3;

  private final PrintWriter screen;
  private final boolean terminal;
  private int linesShown;
  private double loggedS;

  LiveDisplay(PrintWriter screen, boolean terminal) {
    this.screen = screen;
    this.terminal = terminal;
  }

  void say(String news) {
    erase();
    screen.println(Text.oneLine(news));
  }

  void show(Pipeline pipeline, ErleMeter meter, double seconds, double load) {
    if (!terminal && seconds < loggedS + LOG_PERIOD_S) {
      return;
    }
    loggedS = seconds;
    Status status = pipeline.status();
    List<Window> windows = meter.latest(BAR_COLUMNS);
    String erle =
        Figures.decibels(windows.isEmpty() ? Double.NaN : windows.get(windows.size() - 1).erleDb());
    String state = status.state().name().toLowerCase(Locale.ROOT).replace('_', ' ');
    String delay =
        status.delayMs().isEmpty() ? "-" : Figures.fixed(status.delayMs().getAsDouble(), 1) + " ms";
    String health =
        "delay "
            + delay
            + ", drift "
            + Figures.fixed(pipeline.driftPpm(), 0)
            + " ppm, load "
            + Figures.fixed(100 * load, 1)
            + "%, dropouts "
            + pipeline.mishaps().dropouts();
    double far = meter.far().latestDb();
    double mic = meter.mic().latestDb();
    double out = meter.out().latestDb();
    if (!terminal) {
      screen.println(
          Figures.fixed(seconds, 0)
              + " s: "
              + state
              + ", far "
              + Figures.fixed(far, 0)
              + ", mic "
              + Figures.fixed(mic, 0)
              + ", out "
              + Figures.fixed(out, 0)
              + " dBFS, ERLE "
              + erle
              + ", "
              + health);
      return;
    }
    String trace = windows.stream().map(LiveDisplay::traceMark).collect(Collectors.joining());
    List<String> lines =
        List.of(
            String.format(
                Locale.ROOT,
                "%2d:%02d  \033[1m%s\033[0m",
                (long) seconds / 60,
                (long) seconds % 60,
                state),
            bar("far", far),
            bar("mic", mic),
            bar("out", out),
            row("ERLE", erle, trace),
            health);
    erase();
    // With wrapping off, a narrow window cuts the lines and the count of them stays right.
    screen.println("\033[?7l" + String.join("\n", lines) + "\033[?7h");
    linesShown = lines.size();
  }

  private static String bar(String label, double levelDb) {
    int filled =
        (int) Math.max(0, Math.min(BAR_COLUMNS, BAR_COLUMNS * (1 + levelDb / BAR_RANGE_DB)));
    return row(
        label,
        Figures.fixed(levelDb, 0) + " dBFS",
        "█".repeat(filled) + "·".repeat(BAR_COLUMNS - filled));
  }

  /** The figure comes first, so that a narrow window cuts only the picture. */
  private static String row(String label, String figure, String picture) {
    return String.format(Locale.ROOT, "%-4s %9s  %s", label, figure, picture);
  }

  private static String traceMark(Window window) {
    int step =
        (int)
            Math.max(
                0,
                Math.min(
                    TRACE_STEPS.length() - 1,
                    window.erleDb() / TRACE_RANGE_DB * TRACE_STEPS.length()));
    return Double.isNaN(window.erleDb()) ? " " : TRACE_STEPS.substring(step, step + 1);
  }

  void erase() {
    if (linesShown > 0) {
      screen.print("\r\033[" + linesShown + "A\033[J");
      screen.flush();
      linesShown = 0;
    }
  }
}
