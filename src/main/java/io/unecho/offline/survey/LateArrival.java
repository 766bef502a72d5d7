package io.unecho.offline.survey;

import io.unecho.offline.survey.Course.Leg;
import io.unecho.offline.survey.Scanner.Seed;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Finds a second loudspeaker that is too faint to show in any one frame, by adding up a minute. */
final class LateArrival {
  private static final int MOST_STRETCHES = 16;

  /** What comes sooner after the first is within any usual tail. */
  private static final int SOONEST = WhitenedLowBand.RATE_HZ / 5;

  /** A fainter one than this share of the first is left to the suppressor. */
  private static final double LEAST_SHARE = 0.08;

  private LateArrival() {}

  /** The legs, made to reach as far as the last arrival in the longest one. */
  static List<Leg> added(List<Leg> legs, WhitenedLowBand far, WhitenedLowBand mic)
      throws IOException {
    Leg longest = legs.stream().max(Comparator.comparingInt(leg -> leg.hits().size())).orElse(null);
    if (longest == null) {
      return legs;
    }
    List<Hit> starts = starts(longest.hits());
    if (starts.isEmpty()) {
      return legs;
    }
    List<Seed> peaks = new Scanner(far, mic).scanAlong(starts);
    double first = peaks.stream().mapToDouble(Seed::height).max().orElse(0);
    List<Seed> late =
        peaks.stream()
            .filter(peak -> peak.lag() > SOONEST && peak.height() > LEAST_SHARE * first)
            .toList();
    if (late.isEmpty()) {
      return legs;
    }
    List<Seed> repeats =
        new Scanner(far, far)
            .scanAlong(
                starts.stream()
                    .map(hit -> new Hit((int) (hit.farAt() / WhitenedLowBand.FRAME), 0, 0))
                    .toList());
    // Music repeats at so many distances, each with the room's peaks after it, that nothing tells.
    if (repeats.stream().anyMatch(peak -> peak.lag() > SOONEST - Tracer.ONE_PATH)) {
      return legs;
    }
    long latest = late.stream().max(Comparator.comparingDouble(Seed::height)).orElseThrow().lag();
    return legs.stream()
        .map(
            leg ->
                leg.latest() - leg.earliest() > Tracer.ONE_PATH
                    ? leg
                    : new Leg(leg.hits(), 0, (double) latest))
        .toList();
  }

  private static List<Hit> starts(List<Hit> hits) {
    int apart =
        Math.max(
            Scanner.MOST_FRAMES,
            (hits.get(hits.size() - 1).frame() - hits.get(0).frame()) / MOST_STRETCHES);
    List<Hit> starts = new ArrayList<>();
    for (Hit hit : hits) {
      boolean fits = hit.frame() + Scanner.MOST_FRAMES <= hits.get(hits.size() - 1).frame();
      if (fits
          && (starts.isEmpty() || hit.frame() >= starts.get(starts.size() - 1).frame() + apart)) {
        starts.add(hit);
      }
    }
    return starts;
  }
}
