package io.unecho.cli;

import io.unecho.Algorithm;
import io.unecho.Settings;
import io.unecho.audio.AudioSource;
import io.unecho.audio.MixedSource;
import io.unecho.audio.OutputFile;
import io.unecho.audio.ResampledSource;
import io.unecho.config.ConfigFile;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.lab.PathFit;
import io.unecho.lab.PrecisionBound;
import io.unecho.report.Figures;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Find the cheapest filter that gives a wanted ERLE on a recording.")
final class TuneCommand extends Subcommand {
  private static final Settings LINEAR = Settings.builder().suppress(false).build();
  private static final int LONGEST_TAIL_MS = 512;
  private static final double WORTH_DOUBLING_DB = 0.3;

  /**
   * A filter that learns does not quite reach the best fit, so the fit must be this much better.
   */
  private static final double MARGIN_DB = 4;

  /** The precision bound comes from running RLS, which bounds the length it can be had for. */
  private static final int MOST_BOUND_TAPS = 64;

  private static final double BOUND_FORGETTING = 0.999;

  @Mixin RecordingOptions input;

  @Option(
      names = "--erle",
      paramLabel = "DB",
      order = 3,
      description = "The steady ERLE wanted of the linear filter (25).")
  double wantedDb = 25;

  @Option(
      names = "--out",
      paramLabel = "FILE.toml",
      order = 4,
      description = "Write the settings there, not to the screen.")
  @Nullable Path output;

  @Override
  void run() throws IOException {
    if (!(wantedDb >= 3 && wantedDb <= 80)) {
      throw new IllegalArgumentException("--erle must be from 3 to 80 dB, not " + wantedDb);
    }
    Recording recording = input.recording();
    recording.requireFiles();
    PrintWriter screen = screen(input.inputs().output("--out", output));
    int enoughMs = shortestTailMs(recording);
    Outcome survey = cancel(recording, 2 * enoughMs, FileRun.Mode.TWO_PASS);
    if (survey.status().delayMs().isEmpty() || Double.isNaN(survey.erle().steadyDb())) {
      throw new IOException(
          "no echo was found to tune for: record ten seconds of the far end alone");
    }
    double perMs = survey.echoPathRateHz() / 1000;
    int start =
        (int)
            (Math.max(0, survey.status().delayMs().getAsDouble() - EngineOptions.LEAD_MS) * perMs);
    float[] far = farEnd(recording, (int) survey.echoPathRateHz());
    PathFit fit =
        new PathFit(Arrays.copyOfRange(survey.echoPath(), start, survey.echoPath().length), far);
    double fitDb = Math.min(wantedDb, survey.erle().steadyDb()) + MARGIN_DB;
    int taps = fit.taps(fitDb);
    List<Contender> tried =
        tryOut(recording, fit, fitDb, Math.max(8, 8 * (int) Math.ceil(taps / perMs / 8)), enoughMs);
    List<Contender> enough =
        tried.stream().filter(one -> one.outcome().erle().steadyDb() >= wantedDb).toList();
    Contender chosen =
        enough.isEmpty()
            ? Collections.max(
                tried, Comparator.comparingDouble(one -> one.outcome().erle().steadyDb()))
            : Collections.min(enough, Comparator.comparingDouble(Contender::load));

    screen.println(
        "The echo comes "
            + Figures.fixed(survey.delayMs(), 1)
            + " ms late, with an ERL of "
            + Figures.decibels(survey.erle().erlDb())
            + ".");
    Contender.table(tried).lines().forEach(screen::println);
    screen.println(
        (enough.isEmpty()
                ? "No filter reaches "
                    + Figures.decibels(wantedDb)
                    + " here, for noise, distortion or too short a recording. The nearest is "
                : "Recommended: ")
            + chosen.name()
            + ".");
    int boundTaps = Math.min(taps, MOST_BOUND_TAPS);
    PrecisionBound bound =
        PrecisionBound.of(
            Arrays.copyOf(far, Math.min(far.length, (int) (4000 * perMs))),
            boundTaps,
            BOUND_FORGETTING);
    screen.println(
        "Plain RLS of "
            + boundTaps
            + " taps at lambda "
            + BOUND_FORGETTING
            + " is sure to be stable on this far end with a mantissa of "
            + bound.mantissaBits()
            + " bits (Liavas and Regalia); a double has 53.");
    String toml = ConfigFile.write(chosen.settings().toBuilder().suppress(true).build());
    if (output == null) {
      screen.print("\n" + toml);
    } else {
      OutputFile.writeText(output, toml);
      screen.println("Use it with --config " + Text.oneLine(Text.shellWord(output.toString())));
    }
  }

  /**
   * Doubles the tail until the ERLE is reached. A longer one only adds noise to the learned path.
   */
  private int shortestTailMs(Recording recording) throws IOException {
    int bestMs = 8;
    double bestDb = Double.NEGATIVE_INFINITY;
    for (int tailMs = 8; tailMs <= LONGEST_TAIL_MS && bestDb < wantedDb; tailMs *= 2) {
      double erleDb = cancel(recording, tailMs, FileRun.Mode.LOOK_AHEAD).erle().steadyDb();
      if (erleDb > bestDb + WORTH_DOUBLING_DB) {
        bestMs = tailMs;
        bestDb = erleDb;
      }
    }
    return bestMs;
  }

  private static Outcome cancel(Recording recording, int tailMs, FileRun.Mode mode)
      throws IOException {
    return new FileRun(recording, LINEAR.toBuilder().tailMs(tailMs).build(), mode)
        .into(null, false, Progress.SILENT);
  }

  /** The fit says what should be enough. Running it shows whether it is, and what it costs. */
  private static List<Contender> tryOut(
      Recording recording, PathFit fit, double fitDb, int fitMs, int enoughMs) throws IOException {
    List<Contender> tried = new ArrayList<>();
    for (int tail : new TreeSet<>(List.of(fitMs, enoughMs))) {
      tried.add(
          Contender.run(
              "fntf, tail " + tail + " ms",
              recording,
              LINEAR.toBuilder().tailMs(tail).build(),
              FileRun.Mode.LOOK_AHEAD));
    }
    PathFit.Network network = fit.network(fitDb).orElse(null);
    if (network != null) {
      Settings laguerre =
          LINEAR.toBuilder()
              .algorithm(Algorithm.LAGUERRE)
              .tailMs(2.0 * enoughMs)
              .poles(network.pole())
              .laguerreOrder(network.order())
              .build();
      tried.add(
          Contender.run(
              "laguerre, order " + network.order() + ", pole " + network.pole(),
              recording,
              laguerre,
              FileRun.Mode.LOOK_AHEAD));
    }
    return tried;
  }

  /** Its first half minute. */
  private static float[] farEnd(Recording recording, int rateHz) throws IOException {
    try (Recording.Opened in = recording.open()) {
      AudioSource far = ResampledSource.to(rateHz, MixedSource.atMost(1, in.far()));
      return far.readAll(30 * rateHz);
    }
  }
}
