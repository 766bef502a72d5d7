package io.unecho.offline.survey;

import io.unecho.offline.survey.FrameIndex.Entry;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Chooses, among traces that may overlap, the one that the echo follows at each time. */
final class Course {
  /** The evidence that a change from one trace to another must win back. */
  private static final double CHANGE_COST = 6;

  /** A trace that sounds with a stronger one in this share of its frames is its second arrival. */
  private static final double TOGETHER = 0.6;

  /** Such an arrival is a loudspeaker if it has this share of the other's evidence. */
  private static final double LOUDSPEAKER = 0.04;

  /** No tail would hold two that are farther apart. */
  private static final double MOST_APART = 1.8 * WhitenedLowBand.RATE_HZ;

  /**
   * A stretch on one trace.
   *
   * @param earliest how much sooner than the trace the first loudspeaker is heard: 0 or less
   * @param latest how much later the last one is
   */
  record Leg(List<Hit> hits, double earliest, double latest) {}

  /** The best way to some hit, by the changes on it. */
  private record Way(Trace trace, int fromFrame, @Nullable Way before) {}

  private record Scored(Way way, double total) {}

  private final FrameIndex leaders = new FrameIndex();
  private final Map<Trace, List<Double>> arrivals = new HashMap<>();

  private Course() {}

  static List<Leg> through(List<Trace> traces) {
    Course course = new Course();
    Routes.strongestFirst(traces).forEach(course::enter);
    return course.legs();
  }

  private void enter(Trace trace) {
    Map<Trace, List<Double>> offsets = new LinkedHashMap<>();
    for (Hit hit : trace.hits) {
      for (Entry other : leaders.in(hit.frame())) {
        offsets
            .computeIfAbsent(other.trace(), leader -> new ArrayList<>())
            .add(hit.lag() - other.hit().lag());
      }
    }
    for (Map.Entry<Trace, List<Double>> with : offsets.entrySet()) {
      if (with.getValue().size() > TOGETHER * trace.hits.size()) {
        double offset = with.getValue().get(with.getValue().size() / 2);
        if (trace.evidence() > LOUDSPEAKER * with.getKey().evidence()
            && Math.abs(offset) < MOST_APART) {
          arrivals.computeIfAbsent(with.getKey(), leader -> new ArrayList<>()).add(offset);
        }
        return;
      }
    }
    leaders.add(trace);
  }

  /** Viterbi's search, over the frames that have hits. */
  private List<Leg> legs() {
    Map<Trace, Scored> ways = new HashMap<>();
    Scored best = null;
    for (List<Entry> frame : leaders.frames()) {
      Scored bestBefore = best;
      for (Entry entry : frame) {
        Scored way = continued(ways.get(entry.trace()), bestBefore, entry);
        ways.put(entry.trace(), way);
        best = best == null || way.total > best.total ? way : best;
      }
    }
    List<Leg> legs = new ArrayList<>();
    int end = Integer.MAX_VALUE;
    for (Way way = best == null ? null : best.way; way != null; way = way.before) {
      legs.add(leg(way, end));
      end = way.fromFrame;
    }
    Collections.reverse(legs);
    return legs;
  }

  private static Scored continued(@Nullable Scored own, @Nullable Scored best, Entry entry) {
    double gain = Trace.evidence(entry.hit());
    double changed = best == null ? 0 : best.total - CHANGE_COST;
    if (own != null && own.total >= changed) {
      return new Scored(own.way, own.total + gain);
    }
    Way before = best == null || changed <= 0 ? null : best.way;
    return new Scored(
        new Way(entry.trace(), entry.hit().frame(), before), Math.max(0, changed) + gain);
  }

  private Leg leg(Way way, int end) {
    List<Hit> hits = way.trace.hits;
    List<Double> offsets = new ArrayList<>(arrivals.getOrDefault(way.trace, List.of()));
    offsets.add(0.0);
    return new Leg(
        hits.subList(Trace.indexFrom(hits, way.fromFrame), Trace.indexFrom(hits, end)),
        Collections.min(offsets),
        Collections.max(offsets));
  }

  /** How fast the lag grows within the legs, by least squares, and that figure's uncertainty. */
  record Slope(double value, double error) {
    static Slope of(List<Leg> legs) {
      double spread = Double.MIN_NORMAL;
      double rise = 0;
      for (Leg leg : legs) {
        double middle = leg.hits.stream().mapToLong(Hit::micAt).average().orElse(0);
        for (Hit hit : leg.hits) {
          spread += (hit.micAt() - middle) * (hit.micAt() - middle);
          rise += (hit.micAt() - middle) * (hit.lag() - leg.hits.get(0).lag());
        }
      }
      // A trace can slip to the next peak, so the hits are taken to be a sample off.
      return new Slope(rise / spread, 1 / Math.sqrt(spread));
    }

    /** 0 where it may be chance. */
    double sure() {
      return Math.abs(value) > 3 * error ? value : 0;
    }
  }
}
