package io.unecho.offline.tune;

import io.unecho.Algorithm;
import io.unecho.Settings;
import io.unecho.audio.AudioSource;
import io.unecho.audio.transform.MixedSource;
import io.unecho.audio.transform.ResampledSource;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.offline.input.Recording;
import io.unecho.offline.input.Study;
import io.unecho.offline.review.Outcome;
import io.unecho.offline.run.FileRun;
import io.unecho.offline.run.Mode;
import io.unecho.theory.PathFit;
import io.unecho.theory.PrecisionBound;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;

/**
 * The search for the cheapest filter that gives a wanted ERLE on a recording.
 *
 * @param learned the run from which the echo path was taken
 * @param mantissaBits what plain RLS of {@code boundTaps} needs to be stable on this far end
 */
public record Tuning(
    double wantedDb, Outcome learned, List<Contender> tried, int boundTaps, int mantissaBits) {
  private static final Settings LINEAR = Settings.builder().suppress(false).build();
  private static final int LONGEST_TAIL_MS = 512;
  private static final double WORTH_DOUBLING_DB = 0.3;

  /**
   * A filter that learns does not quite reach the best fit, so the fit must be this much better.
   */
  private static final double MARGIN_DB = 4;

  /** The precision bound comes from running RLS, which bounds the length it can be had for. */
  private static final int MOST_BOUND_TAPS = 64;

  public static final double BOUND_FORGETTING = 0.999;

  /** The recording must be in files. Throws IOException if it has no echo. */
  public static Tuning on(Study study, double wantedDb) throws IOException {
    int enoughMs = shortestTailMs(study, wantedDb);
    Outcome learned = cancel(study, 2 * enoughMs, Mode.LOOK_AHEAD);
    double delayMs = learned.monitor().lastDelay().ms();
    if (Double.isNaN(delayMs) || Double.isNaN(learned.erle().steadyDb())) {
      throw new IOException(
          "no echo was found to tune for: record ten seconds of the far end alone");
    }
    double perMs = learned.echoPathRateHz() / 1000;
    float[] path = learned.echoPath();
    int start =
        (int) Math.min(path.length - 1, Math.max(0, delayMs - EngineOptions.PRE_DELAY_MS) * perMs);
    float[] far = farEnd(study, (int) learned.echoPathRateHz());
    PathFit fit = new PathFit(Arrays.copyOfRange(path, start, path.length), far);
    double fitDb = Math.min(wantedDb, learned.erle().steadyDb()) + MARGIN_DB;
    int taps = fit.taps(fitDb);
    List<Contender> tried =
        tryOut(study, fit, fitDb, Math.max(8, 8 * (int) Math.ceil(taps / perMs / 8)), enoughMs);
    int boundTaps = Math.min(taps, MOST_BOUND_TAPS);
    PrecisionBound bound =
        PrecisionBound.of(
            Arrays.copyOf(far, Math.min(far.length, (int) (4000 * perMs))),
            boundTaps,
            BOUND_FORGETTING);
    return new Tuning(wantedDb, learned, tried, boundTaps, bound.mantissaBits());
  }

  /** The cheapest of those that reach the wanted ERLE. */
  public Optional<Contender> recommended() {
    return tried.stream()
        .filter(one -> one.outcome().erle().steadyDb() >= wantedDb)
        .min(Comparator.comparingDouble(Contender::load));
  }

  /** The most that any of them reached, or NaN. */
  public double mostDb() {
    return tried.stream()
        .mapToDouble(one -> one.outcome().erle().steadyDb())
        .filter(Double::isFinite)
        .max()
        .orElse(Double.NaN);
  }

  /**
   * Doubles the tail until the ERLE is reached. A longer one only adds noise to the learned path.
   */
  private static int shortestTailMs(Study study, double wantedDb) throws IOException {
    int bestMs = 8;
    double bestDb = Double.NEGATIVE_INFINITY;
    for (int tailMs = 8; tailMs <= LONGEST_TAIL_MS && bestDb < wantedDb; tailMs *= 2) {
      double erleDb = cancel(study, tailMs, Mode.LINED_UP).erle().steadyDb();
      if (erleDb > bestDb + WORTH_DOUBLING_DB) {
        bestMs = tailMs;
        bestDb = erleDb;
      }
    }
    return bestMs;
  }

  private static Outcome cancel(Study study, int tailMs, Mode mode) throws IOException {
    return run(study, LINEAR.toBuilder().tailMs(tailMs).build(), mode).measure();
  }

  private static FileRun run(Study study, Settings settings, Mode mode) {
    return new FileRun(study, settings.toBuilder().fitTail(false).build(), mode);
  }

  /** The fit says what should be enough. Running it shows whether it is, and what it costs. */
  private static List<Contender> tryOut(
      Study study, PathFit fit, double fitDb, int fitMs, int enoughMs) throws IOException {
    List<Contender> tried = new ArrayList<>();
    for (int tail : new TreeSet<>(List.of(fitMs, enoughMs))) {
      tried.add(
          Contender.run(
              "fntf, tail " + tail + " ms",
              run(study, LINEAR.toBuilder().tailMs(tail).build(), Mode.LINED_UP)));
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
              run(study, laguerre, Mode.LINED_UP)));
    }
    return tried;
  }

  /** Its first half minute. */
  private static float[] farEnd(Study study, int rateHz) throws IOException {
    try (Recording.Opened in = study.recording().open()) {
      AudioSource far = ResampledSource.to(rateHz, MixedSource.mono(in.far()));
      return far.readAll(30 * rateHz);
    }
  }
}
