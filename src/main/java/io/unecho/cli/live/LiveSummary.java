package io.unecho.cli.live;

import io.unecho.cli.common.ReportOptions;
import io.unecho.live.LiveCall;
import io.unecho.offline.review.Outcome;
import io.unecho.offline.view.OutcomeViews;
import io.unecho.pairing.XrunCounters;
import io.unecho.report.ErleViews;
import io.unecho.report.Figures;
import io.unecho.report.Json;
import java.io.IOException;
import java.io.PrintWriter;
import picocli.CommandLine.Model.CommandSpec;

/** What a live call that has ended came to. */
record LiveSummary(Outcome outcome, LiveCall call, String mic, double seconds, double load) {
  private String ran() {
    XrunCounters xruns = call.pipeline().xruns();
    return Figures.seconds(seconds)
        + " at "
        + Figures.fixed(100 * load, 1)
        + "% of a core, with "
        + Figures.count(xruns.underruns(), "underrun")
        + ", "
        + Figures.count(xruns.overruns(), "overrun")
        + " and "
        + Figures.count(xruns.stalls(), "stall");
  }

  void print(boolean withVerdict, PrintWriter screen) {
    if (seconds == 0 && call.asleep()) {
      screen.println("Ran:     no sound, as no program used the microphone");
    } else {
      OutcomeViews.print(outcome, screen);
      screen.println("Ran:     " + ran());
    }
    if (withVerdict) {
      screen.println();
      screen.println(outcome.verdict());
      OutcomeViews.explain(outcome).forEach(screen::println);
    }
    screen.flush();
  }

  void write(ReportOptions reports, CommandSpec command) throws IOException {
    XrunCounters xruns = call.pipeline().xruns();
    Json dropouts =
        new Json()
            .put("underruns", xruns.underruns())
            .put("overruns", xruns.overruns())
            .put("stalls", xruns.stalls())
            .put("slips", xruns.slips());
    Json run =
        new Json()
            .put("mic", mic)
            .put("rate_hz", call.pipeline().rateHz())
            .put("load", load)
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
