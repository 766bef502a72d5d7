package io.unecho.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;

/** Curves on one pair of axes, drawn as SVG. A NaN leaves a gap. */
public final class Chart {
  /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
  private static final String[] COLOURS = {
    "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"
  };

  /** A longer curve is drawn by the extremes of so many stretches. */
  private static final int MOST_STRETCHES = 700;

  /** Values within this share of each other are drawn flat, as their labels would be too long. */
  private static final double FLAT = 0.01;

  /** How a curve is drawn. */
  public enum Style {
    LINE("stroke-width=\"1.5\""),
    DASHED("stroke-width=\"2\" stroke-dasharray=\"6 4\""),
    DOTS("stroke-width=\"7\" stroke-linecap=\"round\"");

    private final String attributes;

    Style(String attributes) {
      this.attributes = attributes;
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Curves are never compared.
  private record Curve(String name, Style style, double[] x, double[] y) {}

  private final String title;
  private final String xLabel;
  private final List<Curve> curves = new ArrayList<>();

  private double leastSpan = 0.006;

  /** The title names the vertical axis. */
  public Chart(String title, String xLabel) {
    this.title = title;
    this.xLabel = xLabel;
  }

  /** Makes the vertical axis cover at least so much, however flat the curves are. */
  public Chart spanningAtLeast(double span) {
    leastSpan = span;
    return this;
  }

  public Chart add(String name, Style style, double[] x, double[] y) {
    curves.add(new Curve(name, style, x, y));
    return this;
  }

  /** A line whose points lie evenly from {@code xFrom} on. */
  public Chart add(String name, double xFrom, double xStep, double[] y) {
    double[] x = new double[y.length];
    Arrays.setAll(x, i -> xFrom + i * xStep);
    return add(name, Style.LINE, x, y);
  }

  String html() {
    DoubleSummaryStatistics x = range(Curve::x);
    DoubleSummaryStatistics y = range(Curve::y);
    if (y.getCount() == 0) {
      return "<p class=\"note\">" + Html.escape(title) + ": nothing to show.</p>";
    }
    double size = Math.max(Math.abs(y.getMin()), Math.abs(y.getMax()));
    double span = Math.max(y.getMax() - y.getMin(), Math.max(leastSpan, size * FLAT));
    double middle = (y.getMin() + y.getMax()) / 2;
    double step = Axes.step(span);
    double xTo = x.getMax() > x.getMin() ? x.getMax() : x.getMin() + 1;
    Axes axes =
        new Axes(
            x.getMin(),
            xTo,
            step * Math.floor(Math.min(y.getMin(), middle - span / 2.01) / step),
            step * (Math.floor(Math.max(y.getMax(), middle + span / 2.01) / step) + 1));
    StringBuilder paths = new StringBuilder();
    StringBuilder legend = new StringBuilder();
    for (int i = 0; i < curves.size(); i++) {
      Curve curve = curves.get(i);
      String colour = COLOURS[i % COLOURS.length];
      paths
          .append("<path class=\"curve\" fill=\"none\" stroke=\"")
          .append(colour)
          .append("\" ")
          .append(curve.style.attributes);
      paths.append(" d=\"").append(outline(curve, axes)).append("\"/>");
      legend
          .append("<span><i style=\"color:")
          .append(colour)
          .append("\"></i>")
          .append(Html.escape(curve.name))
          .append("</span> ");
    }
    return "<figure><figcaption><b>"
        + Html.escape(title)
        + "</b></figcaption>"
        + axes.svg(title, xLabel, paths.toString())
        + (curves.size() > 1 ? "<div class=\"legend note\">" + legend + "</div>" : "")
        + "</figure>";
  }

  private DoubleSummaryStatistics range(Function<Curve, double[]> axis) {
    return curves.stream()
        .map(axis)
        .flatMapToDouble(Arrays::stream)
        .filter(Double::isFinite)
        .summaryStatistics();
  }

  private static String outline(Curve curve, Axes axes) {
    StringBuilder outline = new StringBuilder();
    int stride = curve.x.length / MOST_STRETCHES + 1;
    boolean joined = false;
    for (int i = 0; i < curve.x.length; i += stride) {
      DoubleSummaryStatistics stretch =
          Arrays.stream(curve.y, i, Math.min(curve.y.length, i + stride))
              .filter(Double::isFinite)
              .summaryStatistics();
      if (stretch.getCount() > 0) {
        double x = axes.x(curve.x[i]);
        outline.append(joined ? 'L' : 'M').append(Axes.point(x, axes.y(stretch.getMax())));
        outline.append(stride > 1 || !joined ? "L" + Axes.point(x, axes.y(stretch.getMin())) : "");
      }
      joined = stretch.getCount() > 0 && curve.style != Style.DOTS;
    }
    return outline.toString();
  }
}
