package io.unecho.cli;

import io.unecho.Settings;
import io.unecho.report.Json;
import io.unecho.report.Table;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.List;

/**
 * One set of settings that was tried on a recording.
 *
 * @param load processor time over the recording's length, file reading included
 */
record Contender(String name, Settings settings, Outcome outcome, double load) {
  /** A short run is repeated for so long, or it would time the JIT and not the filter. */
  private static final double WARM_SECONDS = 1;

  static Contender run(String name, Recording recording, Settings settings, FileRun.Mode mode)
      throws IOException {
    recording.requireFiles();
    FileRun run = new FileRun(recording, settings, mode);
    double spent = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int round = 0; ; round++) {
      double start = processorSeconds();
      Outcome outcome = run.into(null, false, Progress.SILENT);
      double seconds = processorSeconds() - start;
      least = Math.min(least, seconds);
      spent += seconds;
      if (spent > (round == 0 ? 10 * WARM_SECONDS : WARM_SECONDS) || round >= 20) {
        return new Contender(name, settings, outcome, least / outcome.seconds());
      }
    }
  }

  private static double processorSeconds() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
  }

  static Table table(List<Contender> contenders) {
    Table table =
        new Table(
            "Settings",
            "Overall ERLE, dB",
            "Steady ERLE, dB",
            "Converged, s",
            "Cost, % of a core",
            "Rescues");
    for (Contender one : contenders) {
      table.add(
          one.name,
          one.outcome.erle().overallDb(),
          one.outcome.erle().steadyDb(),
          one.outcome.erle().convergenceS(),
          100 * one.load,
          one.outcome.status().rescues());
    }
    return table;
  }

  Json json() {
    return new Json()
        .put("name", name)
        .put("load", load)
        .put("settings", Json.of(settings))
        .putAll(outcome.json());
  }
}
