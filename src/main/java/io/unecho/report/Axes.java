package io.unecho.report;

/** The frame of a plot in SVG: its ranges, grid and labels. */
record Axes(double xFrom, double xTo, double yFrom, double yTo) {
  static final int LEFT = 56;
  static final int TOP = 12;
  static final int WIDTH = 680;
  static final int HEIGHT = 200;

  private static final int WANTED_TICKS = 6;

  double x(double value) {
    return LEFT + WIDTH * (value - xFrom) / (xTo - xFrom);
  }

  double y(double value) {
    return TOP + HEIGHT * Math.max(0, Math.min(1, (yTo - value) / (yTo - yFrom)));
  }

  /** A round step that cuts the range into a few parts. */
  static double step(double range) {
    double power = Math.pow(10, Math.floor(Math.log10(range / WANTED_TICKS)));
    double ratio = range / WANTED_TICKS / power;
    return power * (ratio > 5 ? 10 : ratio > 2 ? 5 : 2);
  }

  String svg(String label, String xLabel, String content) {
    StringBuilder svg =
        new StringBuilder(
            "<svg viewBox=\"0 0 760 262\" role=\"img\" aria-label=\"" + Html.escape(label) + "\">");
    double xStep = step(xTo - xFrom);
    for (long tick = (long) Math.ceil(xFrom / xStep - 1e-9);
        tick * xStep <= xTo + 1e-9 * xStep;
        tick++) {
      double x = x(tick * xStep);
      svg.append(line(x, TOP, x, TOP + HEIGHT))
          .append(text(x, TOP + HEIGHT + 21, "middle", number(tick, xStep)));
    }
    double yStep = step(yTo - yFrom);
    for (long tick = (long) Math.ceil(yFrom / yStep - 1e-9);
        tick * yStep <= yTo + 1e-9 * yStep;
        tick++) {
      double y = y(tick * yStep);
      svg.append(line(LEFT, y, LEFT + WIDTH, y))
          .append(text(LEFT - 6, y + 5, "end", number(tick, yStep)));
    }
    return svg + content + text(LEFT + WIDTH / 2.0, TOP + HEIGHT + 43, "middle", xLabel) + "</svg>";
  }

  private static String number(long tick, double step) {
    return Figures.fixed(tick * step, Math.max(0, (int) -Math.floor(Math.log10(step) + 1e-9)));
  }

  private static String line(double x1, double y1, double x2, double y2) {
    return "<path class=\"grid\" d=\"M" + point(x1, y1) + "L" + point(x2, y2) + "\"/>";
  }

  private static String text(double x, double y, String anchor, String text) {
    return "<text x=\""
        + Figures.fixed(x, 1)
        + "\" y=\""
        + Figures.fixed(y, 1)
        + "\" text-anchor=\""
        + anchor
        + "\">"
        + Html.escape(text)
        + "</text>";
  }

  static String point(double x, double y) {
    return Figures.fixed(x, 1) + " " + Figures.fixed(y, 1);
  }
}
