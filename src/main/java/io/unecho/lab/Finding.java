package io.unecho.lab;

import io.unecho.report.Chart;
import java.util.ArrayList;
import java.util.List;

/** What one experiment showed, beside what its paper says. */
public final class Finding {
  /** One claim. {@code agrees} is worked out from our figure, never stated in advance. */
  public record Claim(String what, String paper, String ours, boolean agrees) {}

  private final String title;
  private final String setup;
  private final List<Claim> claims = new ArrayList<>();
  private final List<Chart> charts = new ArrayList<>();

  /** {@code setup} names whatever stands in for what the paper does not publish. */
  Finding(String title, String setup) {
    this.title = title;
    this.setup = setup;
  }

  Finding claim(String what, String paper, String ours, boolean agrees) {
    claims.add(new Claim(what, paper, ours, agrees));
    return this;
  }

  Finding plot(Chart chart) {
    charts.add(chart);
    return this;
  }

  public String title() {
    return title;
  }

  public String setup() {
    return setup;
  }

  public List<Claim> claims() {
    return claims;
  }

  public List<Chart> charts() {
    return charts;
  }
}
