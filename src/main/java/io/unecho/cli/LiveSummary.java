package io.unecho.cli;

import io.unecho.live.LiveCall;
import io.unecho.offline.run.Outcome;
import io.unecho.pairing.Mishaps;
import io.unecho.report.ErleViews;
import io.unecho.report.Figures;
import io.unecho.report.Json;
import java.io.IOException;
import java.io.PrintWriter;
import picocli.CommandLine.Model.CommandSpec;

/** What a live call that has ended came to. */
record LiveSummary(Outcome outcome, LiveCall call, String mic, double seconds) {
  private double load() {
    return seconds > 0 ? call.busySeconds() / seconds : 0;
  }

  private String ran() {
    Mishaps mishaps = call.pipeline().mishaps();
    return Figures.seconds(seconds)
        + " at "
        + Figures.fixed(100 * load(), 1)
        + "% of a core, with "
        + Figures.count(mishaps.underruns(), "underrun")
        + ", "
        + Figures.count(mishaps.overruns(), "overrun")
        + " and "
        + Figures.count(mishaps.stalls(), "stall");
  }

  void print(boolean withVerdict, PrintWriter screen) {
    OutcomeViews.print(outcome, screen);
    screen.println("Ran:     " + ran());
    if (withVerdict) {
      screen.println();
      screen.println(outcome.verdict());
      OutcomeViews.explain(outcome).forEach(screen::println);
    }
    screen.flush();
  }

  void write(ReportOptions reports, CommandSpec command) throws IOException {
    Mishaps mishaps = call.pipeline().mishaps();
    Json dropouts =
        new Json()
            .put("underruns", mishaps.underruns())
            .put("overruns", mishaps.overruns())
            .put("stalls", mishaps.stalls())
            .put("slips", mishaps.slips());
    Json run =
        new Json()
            .put("mic", mic)
            .put("rate_hz", call.pipeline().rateHz())
            .put("load", load())
            .put("dropouts", dropouts);
    reports.write(
        command,
        outcome.settings(),
        run.putAll(OutcomeViews.json(outcome)),
        () -> ErleViews.table(mic, outcome.erle()),
        () ->
            OutcomeViews.page("Live on " + mic, outcome)
                .heading("The run")
                .paragraph("It lasted " + ran() + "."));
  }
}
