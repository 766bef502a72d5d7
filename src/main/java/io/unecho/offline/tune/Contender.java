package io.unecho.offline.tune;

import io.unecho.Settings;
import io.unecho.offline.review.Outcome;
import io.unecho.offline.run.FileRun;
import io.unecho.report.Figures;
import io.unecho.report.Table;
import io.unecho.text.Notes;
import io.unecho.text.Words;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * One set of settings that was tried on a recording.
 *
 * @param load processor time over the recording's length, file reading included
 */
public record Contender(String name, Settings settings, Outcome outcome, double load) {
  /** A short run is repeated for so long, or it would time the JIT and not the filter. */
  private static final double WARM_SECONDS = 1;

  /** A lead of less than this is no reason to choose. */
  private static final double TIE_DB = 0.5;

  /** The recording must be in files. */
  public static Contender run(String name, FileRun run) throws IOException {
    run.survey();
    double spent = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int round = 0; ; round++) {
      double start = processorSeconds();
      Outcome outcome = run.measure();
      double seconds = processorSeconds() - start;
      least = Math.min(least, seconds);
      spent += seconds;
      if (spent > (round == 0 ? 10 * WARM_SECONDS : WARM_SECONDS) || round >= 20) {
        return new Contender(name, run.settings(), outcome, least / outcome.seconds());
      }
    }
  }

  private static double processorSeconds() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
  }

  /** The cheapest of those that remove the most echo. */
  public static Contender best(List<Contender> contenders) {
    return Collections.min(leaders(contenders), Comparator.comparingDouble(Contender::load));
  }

  private static List<Contender> leaders(List<Contender> contenders) {
    double most =
        contenders.stream()
            .mapToDouble(Contender::overallDb)
            .filter(Double::isFinite)
            .max()
            .orElse(Double.NaN);
    return contenders.stream().filter(one -> !(one.overallDb() < most - TIE_DB)).toList();
  }

  public static String verdict(List<Contender> contenders) {
    Contender best = best(contenders);
    List<Contender> leaders = leaders(contenders);
    String erle = " (" + Figures.decibels(best.overallDb()) + " overall)";
    if (leaders.size() == 1) {
      Contender cheapest = Collections.min(contenders, Comparator.comparingDouble(Contender::load));
      return best.name
          + " removes the most echo"
          + erle
          + (cheapest.name.equals(best.name) ? ", and also" : ", and " + cheapest.name)
          + " costs the least.";
    }
    return Words.listed(leaders.stream().map(Contender::name).toList())
        + " remove about as much echo"
        + erle
        + ", and of those "
        + best.name
        + " costs the least."
        + (best.settings.suppress() ? " --no-suppress shows how their filters differ." : "");
  }

  private double overallDb() {
    return outcome.erle().overallDb();
  }

  public static Table table(List<Contender> contenders) {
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
          one.overallDb(),
          one.outcome.erle().steadyDb(),
          one.outcome.erle().convergenceS(),
          100 * one.load,
          one.outcome.status().rescues());
    }
    return table;
  }

  /** What was said of any of them. A warning that not all share names its own. */
  public static Notes notes(List<Contender> contenders) {
    Notes all = Notes.NONE;
    for (Contender one : contenders) {
      Notes own = one.outcome.notes();
      List<String> warnings =
          own.warnings().stream()
              .map(warning -> shared(warning, contenders) ? warning : one.name + ": " + warning)
              .toList();
      all = all.and(new Notes(own.findings(), warnings));
    }
    return all;
  }

  private static boolean shared(String warning, List<Contender> contenders) {
    return contenders.stream().allMatch(one -> one.outcome.notes().warnings().contains(warning));
  }
}
