package io.unecho.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Rows of text and numbers, for a terminal, a spreadsheet or a page. */
public final class Table {
  /** A cell with this text is marked on a page. */
  public static final String FAIL = "FAIL";

  private final List<List<Object>> rows = new ArrayList<>();

  public Table(String... headings) {
    add((Object[]) headings);
  }

  /** A Double shows one or two decimals, and nothing if it is NaN. */
  public Table add(Object... cells) {
    rows.add(List.of(cells));
    return this;
  }

  /** Lines with aligned columns. */
  public List<String> lines() {
    int[] widths =
        IntStream.range(0, rows.get(0).size())
            .map(c -> rows.stream().mapToInt(row -> text(row.get(c), 1).length()).max().orElse(0))
            .toArray();
    List<String> lines = new ArrayList<>();
    for (List<Object> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int c = 0; c < widths.length; c++) {
        String cell = text(row.get(c), 1);
        String padding = " ".repeat(widths[c] - cell.length());
        line.append(numeric(c) ? padding + cell : cell + padding).append("  ");
      }
      lines.add(line.toString().stripTrailing());
    }
    return lines;
  }

  public String csv() {
    return rows.stream()
        .map(row -> row.stream().map(Table::csvCell).collect(Collectors.joining(",", "", "\r\n")))
        .collect(Collectors.joining());
  }

  private static String csvCell(Object cell) {
    if (cell instanceof Number number) {
      return Double.isFinite(number.doubleValue()) ? text(cell, 2) : "";
    }
    String text = cell.toString();
    // A spreadsheet would run a cell that starts like a formula.
    String inert = text.matches("(?s)\\s*[-=+@].*") ? "'" + text : text;
    return inert.matches("(?s).*[\",;\\t\\r\\n].*")
        ? '"' + inert.replace("\"", "\"\"") + '"'
        : inert;
  }

  String html() {
    StringBuilder html = new StringBuilder("<div class=\"scroll\"><table>");
    for (int r = 0; r < rows.size(); r++) {
      String tag = r == 0 ? "th" : "td";
      html.append("<tr>");
      for (int c = 0; c < rows.get(r).size(); c++) {
        String cell = text(rows.get(r).get(c), 1);
        String style = cell.equals(FAIL) ? " class=\"fail\"" : "";
        html.append('<').append(tag).append(numeric(c) ? " class=\"number\"" : style).append('>');
        html.append(Html.escape(cell)).append("</").append(tag).append('>');
      }
      html.append("</tr>\n");
    }
    return html + "</table></div>";
  }

  private boolean numeric(int column) {
    return rows.stream().anyMatch(row -> row.get(column) instanceof Number);
  }

  private static String text(Object cell, int decimals) {
    return cell instanceof Double number ? Figures.fixed(number, decimals) : cell.toString();
  }
}
