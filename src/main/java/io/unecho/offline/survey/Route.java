package io.unecho.offline.survey;

import io.unecho.measure.Quantiles;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The traces that sound makes on one way between the two signals, at whatever lags, and the
 * judgement of which way that is. The lag's sign says little, as either file may start first.
 */
final class Route {
  static final int CLEAREST = 24;

  /** Traces are of one route if their responses are this alike, and their gains this near. */
  private static final double ALIKE = 0.7;

  private static final double SAME_GAIN_DB = 4;

  /** One route has one lag at a time, so traces that share more of their frames are of two. */
  private static final double TOGETHER = 0.25;

  /** A response that is skewed by this factor has been through a room. */
  private static final double SKEWED = 1.3;

  /** A mixer's copy is skewed by less than this, and has this share of the full score. */
  private static final double DRY = 1.12;

  private static final double EXACT = 0.5;

  /** No room leaves a peak with this share. */
  private static final double MIXERS = 0.62;

  /** A frame is matched at this share of the clearest hits' score. */
  private static final double MATCHED = 0.3;

  /** No sound reaches a microphone sooner than 1 ms, and few later than a second. */
  private static final double SOONEST = 4;

  private static final double LATEST = WhitenedLowBand.RATE_HZ;

  /** A copy is taken to be the one that is this much quieter, where nothing else tells. */
  private static final double QUIETER_DB = -3;

  final List<Trace> traces = new ArrayList<>();
  private final WhitenedLowBand far;
  private final WhitenedLowBand mic;
  private final Response response;
  private final double lag;
  private final double score;
  private final double farDb;
  private final double gainDb;

  Route(Trace trace, WhitenedLowBand far, WhitenedLowBand mic, Probe probe) throws IOException {
    this.far = far;
    this.mic = mic;
    traces.add(trace);
    List<Hit> clearest = Trace.clearest(trace.hits, CLEAREST);
    response = probe.response(clearest, Hit::lag);
    lag = clearest.get(0).lag();
    score = clearest.get(clearest.size() / 2).score();
    double[] levels = new double[clearest.size()];
    double[] gains = new double[levels.length];
    for (int i = 0; i < levels.length; i++) {
      levels[i] = far.frameDb(clearest.get(i).farAt());
      gains[i] = mic.frameDb(clearest.get(i).micAt()) - levels[i];
    }
    farDb = Quantiles.median(levels);
    gainDb = Quantiles.median(gains);
  }

  /** Takes another's traces if it is the same route. */
  boolean absorb(Route other) {
    Trace trace = other.traces.get(0);
    long together =
        trace.hits.stream().filter(hit -> traces.get(0).in(hit.frame()) != null).count();
    return together < TOGETHER * trace.hits.size()
        && Math.abs(gainDb - other.gainDb) < SAME_GAIN_DB
        && response.match(other.response).likeness() > ALIKE
        && traces.addAll(other.traces);
  }

  /** The best hit of each frame, in order. */
  static List<Hit> hitsOf(List<Trace> traces) {
    List<Hit> best = new ArrayList<>();
    traces.stream()
        .flatMap(trace -> trace.hits.stream())
        .sorted(Comparator.comparingInt(Hit::frame).thenComparingDouble(hit -> -hit.score()))
        .forEachOrdered(
            hit -> {
              if (best.isEmpty() || best.get(best.size() - 1).frame() < hit.frame()) {
                best.add(hit);
              }
            });
    return best;
  }

  /** Whether it takes no time, as no way through the air does. */
  boolean instant() {
    return Math.abs(lag) < SOONEST;
  }

  /** A room's reverberation tells the way. Without one, the route's share of each signal must. */
  Direction direction() throws IOException {
    Misses misses =
        new Misses(
            hitsOf(traces).stream().filter(hit -> hit.score() >= MATCHED * score).toList(),
            new Misses.Levels(farDb, gainDb),
            far,
            mic);
    double skew = response.skew();
    boolean later = traces.stream().anyMatch(trace -> trace.last().lag() > SOONEST);
    return later ? ofLaterSound(misses, skew) : ofEarlierSound(misses, skew);
  }

  /** What the microphone has later is an echo, unless it is shown to be none. */
  private Direction ofLaterSound(Misses misses, double skew) {
    if (skew > SKEWED || misses.partOfMic()) {
      return Direction.ECHO;
    }
    boolean plausible = lag < LATEST;
    if (skew < 1 / SKEWED) {
      boolean shown = !plausible || misses.partOfFar() || skew < 1 / (SKEWED * SKEWED);
      return shown ? Direction.OVERHEARD : Direction.ECHO;
    }
    // A device may gate an echo, and a loudspeaker be turned on, but hardly at each turn.
    boolean interrupted = !exact() || skew > DRY || (gainDb < QUIETER_DB && !misses.inTurns());
    return misses.partOfFar() && !(plausible && interrupted) ? Direction.MIXED_IN : Direction.ECHO;
  }

  /** What it has first, or at the same instant, is its own, unless it is shown to be an echo. */
  private Direction ofEarlierSound(Misses misses, double skew) {
    // A mix that holds the microphone's echo too is skewed by that.
    boolean skewTells = !(instant() && score > MIXERS * Probe.FULL_SCORE);
    if (skew < 1 / SKEWED && !misses.partOfMic()) {
      return Direction.OVERHEARD;
    }
    if (skew > SKEWED && skewTells) {
      return Direction.ECHO;
    }
    if (misses.oftenUnheard() || misses.partOfFar()) {
      return Direction.MIXED_IN;
    }
    boolean quieter = gainDb < QUIETER_DB && (exact() || skew > 1 / DRY);
    if (misses.partOfMic() || quieter || (skew > DRY && skewTells)) {
      return Direction.ECHO;
    }
    return instant() && exact() && Math.abs(gainDb) < 1 ? Direction.SAME : Direction.UNSURE;
  }

  private boolean exact() {
    return score > EXACT * Probe.FULL_SCORE;
  }
}
