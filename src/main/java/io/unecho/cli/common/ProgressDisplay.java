package io.unecho.cli.common;

import io.unecho.offline.input.Progress;
import java.io.PrintWriter;
import java.util.function.LongSupplier;

/**
 * Shows progress once a job has proved slow: in place on a terminal, and as rare lines in a log.
 */
public final class ProgressDisplay implements Progress, AutoCloseable {
  private static final long TERMINAL_PERIOD_NANOS = 500_000_000L;
  private static final long LOG_PERIOD_NANOS = 10_000_000_000L;
  private static final int LINE_COLUMNS = 50;

  private final PrintWriter err;
  private final boolean terminal;
  private final LongSupplier clockNanos;
  private long shownNanos;
  private boolean lineInUse;

  public static ProgressDisplay on(PrintWriter err) {
    return new ProgressDisplay(err, Terminal.attached(), System::nanoTime);
  }

  ProgressDisplay(PrintWriter err, boolean terminal, LongSupplier clockNanos) {
    this.err = err;
    this.terminal = terminal;
    this.clockNanos = clockNanos;
    shownNanos = clockNanos.getAsLong();
  }

  @Override
  public void update(String stage, double doneS, double totalS) {
    if (due()) {
      String share =
          totalS > 0 ? " of " + (long) totalS + " s (" + (int) (100 * doneS / totalS) + "%)" : "";
      show(stage + ": " + (long) doneS + " s" + share);
    }
  }

  private boolean due() {
    return clockNanos.getAsLong() - shownNanos
        >= (terminal ? TERMINAL_PERIOD_NANOS : LOG_PERIOD_NANOS);
  }

  public void show(String line) {
    if (!due()) {
      return;
    }
    shownNanos = clockNanos.getAsLong();
    if (terminal) {
      overwrite(line);
      lineInUse = true;
    } else {
      err.println(line);
    }
  }

  private void overwrite(String line) {
    err.print(line + " ".repeat(Math.max(0, LINE_COLUMNS - line.length())) + "\r");
    err.flush();
  }

  @Override
  public void close() {
    if (lineInUse) {
      overwrite("");
    }
  }
}
