package io.unecho.lab;

import io.unecho.report.Chart;
import java.util.ArrayList;
import java.util.List;

/** What one experiment showed, beside what its paper says. */
public final class Finding {
  /** Every experiment is run with the seeds from 1 to this. */
  public static final int SEEDS = 8;

  /** A claim agrees if its rule holds with so many of them. */
  public static final int SEEDS_TO_AGREE = 7;

  /**
   * One claim.
   *
   * @param rule what our figure must show
   * @param held with how many seeds it did, which is worked out and never stated in advance
   */
  public record Claim(String what, String paper, String rule, String ours, int held) {
    public boolean agrees() {
      return held >= SEEDS_TO_AGREE;
    }
  }

  private final String title;
  private final String setup;
  private final List<Claim> claims = new ArrayList<>();
  private final List<Chart> charts = new ArrayList<>();

  /** {@code setup} names whatever stands in for what the paper does not publish. */
  Finding(String title, String setup) {
    this.title = title;
    this.setup = setup;
  }

  Finding claim(String what, String paper, String rule, String ours, boolean holds) {
    claims.add(new Claim(what, paper, rule, ours, holds ? 1 : 0));
    return this;
  }

  /** Sums up one finding of each seed. It has the first one's plots. */
  static Finding across(List<Finding> seeds) {
    Finding first = seeds.get(0);
    Finding all = new Finding(first.title, first.setup);
    all.charts.addAll(first.charts);
    for (int i = 0; i < first.claims.size(); i++) {
      int index = i;
      List<Claim> tries = seeds.stream().map(seed -> seed.claims.get(index)).toList();
      int held = tries.stream().mapToInt(Claim::held).sum();
      int usual = 2 * held > tries.size() ? 1 : 0;
      Claim typical = tries.stream().filter(one -> one.held == usual).findFirst().orElseThrow();
      all.claims.add(new Claim(typical.what, typical.paper, typical.rule, typical.ours, held));
    }
    return all;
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
