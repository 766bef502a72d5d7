package io.unecho.report;

import io.unecho.g168.Conditions;
import io.unecho.g168.Limit;
import io.unecho.g168.Result;
import io.unecho.g168.Result.Reading;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;

/** The results of the G.168-style bench as words, tables, JSON and a page. */
public record BenchViews(List<Result> results) {
  public static final String UNCONFIRMED_NOTE =
      "A limit marked ? is unconfirmed. These tests follow G.168's style; they certify nothing.";

  /** Digital silence is drawn at this level. */
  private static final double LOWEST_SHOWN_DBM0 = -90;

  public boolean passed() {
    return results.stream().allMatch(Result::passed);
  }

  public String verdict() {
    List<Result> failed = results.stream().filter(result -> !result.passed()).toList();
    if (failed.isEmpty()) {
      return "All " + results.size() + " runs pass.";
    }
    return failed.size()
        + " of "
        + results.size()
        + " runs fail, in test "
        + failed.stream()
            .map(result -> result.test().toString())
            .distinct()
            .collect(Collectors.joining(", "))
        + ".";
  }

  /** Each test's run with the least margin. */
  private List<Result> closest() {
    BinaryOperator<Result> closer =
        BinaryOperator.minBy(Comparator.comparingDouble(result -> result.closest().marginDb()));
    return List.copyOf(
        results.stream()
            .collect(Collectors.toMap(Result::test, result -> result, closer, TreeMap::new))
            .values());
  }

  /** Every failed run, and the closest run of each test that passed throughout. */
  public Table summary() {
    Table table =
        new Table("Test", "", "Result", "Margin, dB", "Linear, dB", "Closest limit", "Conditions");
    for (Result closest : closest()) {
      List<Result> shown =
          closest.passed()
              ? List.of(closest)
              : results.stream()
                  .filter(result -> result.test() == closest.test() && !result.passed())
                  .toList();
      for (Result result : shown) {
        Reading reading = result.closest();
        table.add(
            result.test(),
            result.test().title(),
            result.passed() ? "pass" : Table.FAIL,
            reading.marginDb(),
            result.linearMarginDb(),
            name(reading.limit()),
            result.conditions());
      }
    }
    return table;
  }

  private static String name(Limit limit) {
    return limit.name() + (limit.confirmed() ? "" : " ?");
  }

  /** One row for each limit of each run. */
  public Table table() {
    Table table =
        new Table(
            "test",
            "path",
            "level_dbm0",
            "erl_db",
            "delay_ms",
            "g711",
            "limit",
            "confirmed",
            "limit_dbm0",
            "reading_dbm0",
            "margin_db",
            "linear_margin_db");
    for (Result result : results) {
      Conditions c = result.conditions();
      for (Reading r : result.readings()) {
        table.add(
            result.test(),
            "m" + c.path().model(),
            c.levelDbm0(),
            c.path().erlDb(),
            c.path().delayMs(),
            c.g711(),
            r.limit().name(),
            r.limit().confirmed(),
            r.limit().dbm0(),
            r.dbm0(),
            r.marginDb(),
            result.linearMarginDb(r));
      }
    }
    return table;
  }

  public Json json() {
    return new Json()
        .put("passed", passed())
        .put("runs", results.stream().map(BenchViews::json).toList());
  }

  private static Json json(Result result) {
    Conditions c = result.conditions();
    List<Json> limits =
        result.readings().stream()
            .map(
                reading -> json(reading, c).put("linear_margin_db", result.linearMarginDb(reading)))
            .toList();
    return new Json()
        .put("test", result.test())
        .put("path", "m" + c.path().model())
        .put("level_dbm0", c.levelDbm0())
        .put("erl_db", c.path().erlDb())
        .put("delay_ms", c.path().delayMs())
        .put("g711", c.g711())
        .put("passed", result.passed())
        .put("margin_db", result.closest().marginDb())
        .put("linear_margin_db", result.linearMarginDb())
        .put("limits", limits);
  }

  private static Json json(Reading reading, Conditions conditions) {
    Limit limit = reading.limit();
    double combinedLossDb = conditions.levelDbm0() - reading.dbm0();
    return new Json()
        .put("name", limit.name())
        .put("confirmed", limit.confirmed())
        .put("from_s", limit.fromS())
        .put("to_s", limit.toS())
        .put("limit_dbm0", limit.dbm0())
        .put("reading_dbm0", reading.dbm0())
        .put("margin_db", reading.marginDb())
        .put("combined_loss_db", combinedLossDb)
        .put("erle_db", combinedLossDb - conditions.path().erlDb());
  }

  public Page page(String canceller) {
    Page page = new Page("G.168-style tests of " + canceller, verdict());
    page.paragraph(
        "The margin is how far the level stayed inside its limit. Each test shows its closest run,"
            + " or else all that failed. Where a test has the suppressor on, the linear margin is"
            + " that of the same run without it, and decides nothing.");
    page.table(summary()).note(UNCONFIRMED_NOTE);
    for (Result result : closest()) {
      Reading reading = result.closest();
      page.heading("Test " + result.test() + ": " + result.test().title());
      double lossDb = result.conditions().levelDbm0() - reading.dbm0();
      String loss =
          ", a combined loss of "
              + Figures.decibels(lossDb)
              + " and an ERLE of "
              + Figures.decibels(lossDb - result.conditions().path().erlDb());
      page.note(
          result.conditions()
              + ". At the closest limit ("
              + name(reading.limit())
              + ") the meter read "
              + Figures.fixed(reading.dbm0(), 1)
              + " dBm0"
              + (reading.limit().kind() == Limit.Kind.MATCH ? "" : loss)
              + ".");
      page.chart(chart(result));
    }
    return page;
  }

  private static double[] shown(Result result) {
    return Arrays.stream(result.traceDbm0())
        .map(level -> Math.max(LOWEST_SHOWN_DBM0, level))
        .toArray();
  }

  private static Chart chart(Result result) {
    boolean residual = result.closest().limit().kind() == Limit.Kind.RESIDUAL;
    Chart chart =
        new Chart("Level against the mask, dBm0", "seconds")
            .add(
                residual ? "output less the near end" : "output",
                0,
                Result.TRACE_STEP_S,
                shown(result));
    result
        .linear()
        .ifPresent(linear -> chart.add("linear output", 0, Result.TRACE_STEP_S, shown(linear)));
    for (boolean confirmed : new boolean[] {true, false}) {
      List<Limit> limits =
          result.readings().stream()
              .map(Reading::limit)
              .filter(limit -> limit.confirmed() == confirmed)
              .toList();
      if (!limits.isEmpty()) {
        chart.add(
            confirmed ? "limit" : "unconfirmed limit",
            confirmed ? Chart.Style.LINE : Chart.Style.DASHED,
            limits.stream()
                .flatMapToDouble(
                    limit -> Arrays.stream(new double[] {limit.fromS(), limit.toS(), limit.toS()}))
                .toArray(),
            limits.stream()
                .flatMapToDouble(
                    limit -> Arrays.stream(new double[] {limit.dbm0(), limit.dbm0(), Double.NaN}))
                .toArray());
      }
    }
    return chart;
  }
}
