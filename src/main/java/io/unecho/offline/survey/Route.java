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

  /** A response that is skewed by this factor has been through a room. */
  private static final double SKEWED = 1.3;

  /** A mixer's copy is skewed by less than this, and has this share of the full score. */
  private static final double DRY = 1.12;

  private static final double EXACT = 0.5;

  private static final double MUTED_DB = -105;
  private static final double SAME_LAG = 40;

  /** Frames are looked at so far from a hit. */
  private static final int CONTEXT = 24;

  /** A frame is loud within this of the clearest hits, and matched at this share of their score. */
  private static final double LOUD_DB = 10;

  private static final double MATCHED = 0.3;

  /** One kind of unmatched frame tells from so many on, and so many times the other's number. */
  private static final int TELLING_FRAMES = 4;

  private static final int TELLING_FACTOR = 3;

  /** No sound reaches a microphone sooner than 1 ms, and few later than a second. */
  private static final double SOONEST = 4;

  private static final double LATEST = Sketch.RATE_HZ;

  /** A copy is taken to be the one that is this much quieter, where nothing else tells. */
  private static final double QUIETER_DB = -3;

  /**
   * Loud frames that the route does not explain.
   *
   * @param farOnly those that are louder in the far end than the route has it
   * @param breaks how often those came between two matches
   */
  private record Misses(int farOnly, int micOnly, int breaks) {
    boolean partOfFar() {
      return farOnly >= TELLING_FRAMES && farOnly > TELLING_FACTOR * micOnly;
    }

    boolean partOfMic() {
      return micOnly >= TELLING_FRAMES && micOnly > TELLING_FACTOR * farOnly;
    }
  }

  final List<Trace> traces = new ArrayList<>();
  private final Sketch far;
  private final Sketch mic;
  private final Response response;
  private final double lag;
  private final double score;
  private final double farDb;
  private final double gainDb;

  Route(Trace trace, Sketch far, Sketch mic, Probe probe) throws IOException {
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
    return Math.abs(gainDb - other.gainDb) < SAME_GAIN_DB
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

  /**
   * A room's reverberation tells the way. Without one, an echo is a copy of all of the far end and
   * a part of the microphone, and a leak is the reverse. Without that too, only a plausible echo is
   * taken for one.
   */
  Direction direction() throws IOException {
    boolean plausible = lag > SOONEST && lag < LATEST;
    Misses misses = misses(plausible);
    double skew = response.skew();
    boolean exact = score > EXACT * Probe.FULL_SCORE;
    if (misses.partOfFar() && exact && lag < SOONEST && skew > 1 / SKEWED && skew < SKEWED * DRY) {
      return Direction.MIXED_IN;
    }
    if (skew > SKEWED || misses.partOfMic()) {
      return Direction.ECHO;
    }
    if (skew < 1 / SKEWED) {
      boolean shown = !plausible || misses.partOfFar() || skew < 1 / (SKEWED * SKEWED);
      return shown ? Direction.OVERHEARD : Direction.ECHO;
    }
    if (misses.partOfFar()) {
      // A device may gate an echo, and a loudspeaker be turned on, but hardly at each turn.
      boolean interrupted = !exact || skew > DRY || (gainDb < QUIETER_DB && misses.breaks < 2);
      return plausible && interrupted ? Direction.ECHO : Direction.MIXED_IN;
    }
    boolean ever = traces.stream().anyMatch(trace -> trace.last().lag() > SOONEST);
    if (ever || skew > DRY || gainDb < QUIETER_DB) {
      return Direction.ECHO;
    }
    return instant() && exact && Math.abs(gainDb) < 1 ? Direction.SAME : Direction.UNSURE;
  }

  /**
   * Frames are left out where the lag jumps, and if {@code mutable}, where the microphone is off.
   */
  private Misses misses(boolean mutable) throws IOException {
    List<Hit> matched =
        hitsOf(traces).stream().filter(hit -> hit.score() >= MATCHED * score).toList();
    int farOnly = 0;
    int micOnly = 0;
    int breaks = 0;
    for (int gap = 0; gap <= matched.size(); gap++) {
      Hit before = matched.get(Math.max(0, gap - 1));
      Hit after = matched.get(Math.min(matched.size() - 1, gap));
      int from = gap == 0 ? Math.max(0, after.frame() - CONTEXT) : before.frame() + 1;
      int to = gap == matched.size() ? Math.min(mic.frames(), from + CONTEXT) : after.frame();
      int farOnlyBefore = farOnly;
      for (int frame = from;
          frame < to && Math.abs(after.lag() - before.lag()) < SAME_LAG;
          frame++) {
        Hit here = new Hit(frame, before.lag(), 0);
        boolean near = Math.min(frame - from, to - frame) < CONTEXT;
        if (near && here.farAt() >= 0 && here.farAt() + Sketch.FRAME <= far.length()) {
          double played = far.frameDb(here.farAt());
          double heard = mic.frameDb(here.micAt());
          farOnly += outweighs(played, heard - gainDb) && !(mutable && heard < MUTED_DB) ? 1 : 0;
          micOnly += outweighs(heard - gainDb, played) ? 1 : 0;
        }
      }
      breaks += before.frame() < after.frame() && farOnly - farOnlyBefore >= 2 ? 1 : 0;
    }
    return new Misses(farOnly, micOnly, breaks);
  }

  /** Both are levels as the far end would have them. */
  private boolean outweighs(double oneDb, double otherDb) {
    return oneDb > Math.max(farDb - LOUD_DB, otherDb + SAME_GAIN_DB);
  }
}
