package io.unecho.offline.survey;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/** Sorts a recording's traces into echo and crosstalk, and leaves out those that are neither. */
final class Routes {
  /**
   * Two voices at one pitch match for a syllable or two. So brief a trace needs twice the evidence.
   */
  private static final int LEAST_HITS = 3;

  private static final double LEAST_EVIDENCE = 10;

  /** Crosstalk may stop all cancelling, so it needs more again. */
  private static final double LEAST_CROSSTALK_EVIDENCE = 20;

  private static final double CROSSTALK_REACH = 2.5 * WhitenedLowBand.RATE_HZ;

  /** New traces are compared with so many of the strongest routes. */
  private static final int MOST_COMPARED = 16;

  /** A trace counts if it stands out from the stronger ones in this share of its frames. */
  private static final double OWN_SHARE = 0.3;

  final List<Trace> echo = new ArrayList<>();
  final List<Trace> crosstalk = new ArrayList<>();

  /** The kind of the strongest crosstalk, if there is one. */
  Direction crosstalkKind = Direction.ECHO;

  /** Whether some of the echo takes no time, as a mixer's copy does. */
  boolean echoMixed;

  /** The traces are the strongest first. */
  Routes(List<Trace> traces, WhitenedLowBand far, WhitenedLowBand mic) throws IOException {
    for (Route route : group(traces, far, mic)) {
      Direction direction = route.direction();
      boolean besideEcho = direction == Direction.OVERHEARD && !echo.isEmpty();
      if (direction == Direction.ECHO) {
        echoMixed |= route.instant();
        echo.addAll(route.traces);
      } else if (besideEcho || route.traces.get(0).evidence() >= LEAST_CROSSTALK_EVIDENCE) {
        crosstalkKind = crosstalk.isEmpty() ? direction : crosstalkKind;
        crosstalk.addAll(route.traces);
      }
    }
    // What is seconds away from a stronger trace of the other kind is just a sound played again.
    if (!crosstalk.isEmpty() && !echo.isEmpty() && evidence(echo) > evidence(crosstalk)) {
      List<Hit> heard = Route.hitsOf(echo);
      crosstalk.removeIf(trace -> Math.abs(after(trace, heard)) > CROSSTALK_REACH);
    }
  }

  /** How much later a trace lies than the hits nearest to it. */
  private static double after(Trace trace, List<Hit> others) {
    Hit middle = trace.hits.get(trace.hits.size() / 2);
    return middle.lag() - Trace.nearest(others, middle.frame()).lag();
  }

  /**
   * Looks for the echo anew, now that the crosstalk is known: one that comes close after it was
   * taken for a part of it. Whatever the microphone has later than crosstalk can only be an echo.
   */
  void findEchoAfter(List<Hit> crosstalkHits, WhitenedLowBand far, WhitenedLowBand mic)
      throws IOException {
    List<Trace> traces =
        Tracer.trace(far, mic, Math.round(crosstalkHits.get(0).lag()), crosstalkHits);
    echo.clear();
    for (Trace trace : originals(believed(traces), new Probe(far, mic))) {
      double later = after(trace, crosstalkHits);
      if (later > 0 && later < CROSSTALK_REACH) {
        echo.add(trace);
      }
    }
  }

  /**
   * Looks again for echo where none was found, with the far end sent through the strongest echo's
   * path. That gathers a room's reverberation into the peak, so a few words are enough.
   */
  void addFaint(WhitenedLowBand far, WhitenedLowBand mic, List<Hit> crosstalkHits)
      throws IOException {
    BitSet known = new BitSet();
    Route.hitsOf(echo).stream()
        .filter(hit -> hit.score() >= Hit.CLEAR)
        .forEach(hit -> known.set(hit.frame()));
    crosstalkHits.forEach(hit -> known.set(hit.frame()));
    Trace strongest = echo.get(0);
    Response path =
        new Probe(far, mic).response(Trace.clearest(strongest.hits, Route.CLEAREST), Hit::lag);
    try (WhitenedLowBand sounded = far.through(path)) {
      long firstLag = Math.round(Route.hitsOf(echo).get(0).lag());
      for (Trace trace : believed(Tracer.trace(sounded, mic, firstLag, crosstalkHits))) {
        long news = trace.hits.stream().filter(hit -> !known.get(hit.frame())).count();
        if (trace.sign > 0 && 2 * news > trace.hits.size()) {
          echo.add(trace);
          for (Hit hit : trace.hits) {
            known.set(hit.frame());
          }
        }
      }
    }
  }

  /** The sum of each frame's best hit. */
  static double evidence(List<Trace> traces) {
    return Route.hitsOf(traces).stream().mapToDouble(Trace::evidence).sum();
  }

  /** Those that are more than chance, the strongest first. */
  static List<Trace> believed(List<Trace> traces) {
    return strongestFirst(traces).stream()
        .filter(
            trace -> trace.evidence() >= LEAST_EVIDENCE * (trace.hits.size() < LEAST_HITS ? 2 : 1))
        .toList();
  }

  static List<Trace> strongestFirst(List<Trace> traces) {
    record Weighed(Trace trace, double evidence) {}
    return traces.stream()
        .map(trace -> new Weighed(trace, trace.evidence()))
        .sorted(Comparator.comparingDouble(one -> -one.evidence))
        .map(Weighed::trace)
        .toList();
  }

  /** Those that are no reflection or ghost of a stronger one. */
  private static List<Trace> originals(List<Trace> traces, Probe probe) throws IOException {
    List<Trace> kept = new ArrayList<>();
    FrameIndex stronger = new FrameIndex();
    for (Trace trace : traces) {
      int own = 0;
      for (Hit hit : trace.hits) {
        own += standsOut(hit, stronger, probe) ? 1 : 0;
      }
      if (own >= Math.max(1, OWN_SHARE * trace.hits.size())) {
        kept.add(trace);
        stronger.add(trace);
      }
    }
    return kept;
  }

  private static boolean standsOut(Hit hit, FrameIndex stronger, Probe probe) throws IOException {
    for (FrameIndex.Entry entry : stronger.in(hit.frame())) {
      Hit other = entry.hit();
      boolean near = Math.abs(other.lag() - hit.lag()) < Tracer.ONE_PATH;
      if (near ? 2 * other.score() > hit.score() : probe.ghost(hit, other)) {
        return false;
      }
    }
    return true;
  }

  private static List<Route> group(List<Trace> traces, WhitenedLowBand far, WhitenedLowBand mic)
      throws IOException {
    Probe probe = new Probe(far, mic);
    List<Route> routes = new ArrayList<>();
    for (Trace trace : originals(traces, probe)) {
      Route route = new Route(trace, far, mic, probe);
      if (routes.stream().limit(MOST_COMPARED).noneMatch(known -> known.absorb(route))) {
        routes.add(route);
      }
    }
    return routes;
  }
}
