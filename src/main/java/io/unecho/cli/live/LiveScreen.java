package io.unecho.cli.live;

import io.unecho.live.session.LiveDisplay;
import io.unecho.live.session.LiveReading;
import io.unecho.report.Figures;
import io.unecho.text.UserText;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Shows a live call on a terminal's alternate screen, 40 columns wide. Each frame is drawn whole
 * and at fixed rows, so nothing that moves the cursor or reflows the text outlasts a frame.
 */
final class LiveScreen implements LiveDisplay {
  /** An empty cell, then ever fuller ones. */
  static final String BLOCKS = "·▁▂▃▄▅▆▇█";

  private static final String PLAIN_BLOCKS = ".__--==##";
  private static final String WRAP = "\033[?7h";
  private static final String NO_WRAP = "\033[?7l";
  private static final String OPEN = "\033[?1049h\033[?25l" + NO_WRAP;
  private static final String RESTORE = WRAP + "\033[?25h\033[?1049l";
  private static final Pattern LINE = Pattern.compile("\\S.{0,38}(?= |$)|\\S{1,39}");
  private static final int BAR_COLUMNS = LiveReading.WINDOWS;
  private static final double BAR_RANGE_DB = 80;
  private static final double TRACE_RANGE_DB = 48;
  private static final int NEWS_SHOWN = 3;

  private final PrintWriter screen;
  private final List<String> opening;
  private final String blocks;
  private final List<String> news = new ArrayList<>();

  LiveScreen(PrintWriter screen, List<String> opening, boolean unicode) {
    this.screen = screen;
    this.opening = opening;
    blocks = unicode ? BLOCKS : PLAIN_BLOCKS;
    screen.print(OPEN);
  }

  @Override
  public void say(String line) {
    news.add(UserText.oneLine(line));
  }

  @Override
  public void show(LiveReading now) {
    long seconds = (long) now.seconds();
    List<String> rows = new ArrayList<>();
    rows.add(
        String.format(
            Locale.ROOT,
            "%2d:%02d  \033[1m%s\033[0m",
            seconds / 60,
            seconds % 60,
            now.stateText()));
    if (now.asleep()) {
      // This one row may be wider than the window, and wraps onto the empty one below.
      rows.set(0, WRAP + rows.get(0) + NO_WRAP);
      rows.add("");
    } else {
      addSignals(now, rows);
    }
    rows.add(now.healthText());
    addParagraphs(opening.stream().map(UserText::oneLine).toList(), rows);
    addParagraphs(news.subList(Math.max(0, news.size() - NEWS_SHOWN), news.size()), rows);
    StringBuilder frame = new StringBuilder("\033[" + (rows.size() + 1) + "H\033[J");
    // From the bottom up: rows below a short window land on its last one, and are drawn over.
    for (int row = rows.size(); row > 0; row--) {
      frame.append("\033[").append(row).append("H\033[K").append(rows.get(row - 1));
    }
    screen.print(frame);
    screen.flush();
  }

  private void addSignals(LiveReading now, List<String> rows) {
    rows.add(bar("far", now.farDb()));
    rows.add(bar("mic", now.micDb()));
    rows.add(bar("out", now.outDb()));
    String trace = now.erleDb().stream().map(this::mark).collect(Collectors.joining());
    rows.add(row("ERLE", now.erleText(), trace));
    rows.add(now.timingText());
  }

  private static void addParagraphs(List<String> paragraphs, List<String> rows) {
    rows.add("");
    for (String paragraph : paragraphs) {
      LINE.matcher(paragraph).results().forEach(line -> rows.add(line.group()));
    }
  }

  private String bar(String label, double levelDb) {
    int filled =
        (int) Math.max(0, Math.min(BAR_COLUMNS, BAR_COLUMNS * (1 + levelDb / BAR_RANGE_DB)));
    return row(
        label,
        Figures.fixed(levelDb, 0) + " dBFS",
        blocks.substring(blocks.length() - 1).repeat(filled)
            + blocks.substring(0, 1).repeat(BAR_COLUMNS - filled));
  }

  /** The figure comes first, so that a narrow window cuts only the picture. */
  private static String row(String label, String figure, String picture) {
    return String.format(Locale.ROOT, "%-4s %9s  %s", label, figure, picture);
  }

  private String mark(double erleDb) {
    int steps = blocks.length() - 1;
    int step = 1 + (int) Math.max(0, Math.min(steps - 1, erleDb / TRACE_RANGE_DB * steps));
    return Double.isNaN(erleDb) ? " " : blocks.substring(step, step + 1);
  }

  /** The news stays in the terminal's history. */
  @Override
  public void close() {
    screen.print(RESTORE);
    news.forEach(screen::println);
    screen.flush();
  }
}
