package io.unecho.offline.survey;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One peak of the correlation, followed from frame to frame. */
final class Trace {
  /** Of a hit's score, so much is not counted as evidence. */
  private static final float DISCOUNT = 3;

  private static final Comparator<Hit> BY_FRAME = Comparator.comparingInt(Hit::frame);

  final int sign;

  /** In the order of their frames. */
  final List<Hit> hits = new ArrayList<>();

  Trace(int sign) {
    this.sign = sign;
  }

  static double evidence(Hit hit) {
    return hit.score() - DISCOUNT;
  }

  double evidence() {
    return hits.stream().mapToDouble(Trace::evidence).sum();
  }

  Hit last() {
    return hits.get(hits.size() - 1);
  }

  @Nullable Hit in(int frame) {
    Hit nearest = nearest(hits, frame);
    return nearest.frame() == frame ? nearest : null;
  }

  /** The hit that is nearest to a frame, of some that are in order. */
  static Hit nearest(List<Hit> hits, int frame) {
    int after = Math.min(hits.size() - 1, indexFrom(hits, frame));
    Hit before = hits.get(Math.max(0, after - 1));
    return frame - before.frame() < hits.get(after).frame() - frame ? before : hits.get(after);
  }

  /** The index of the first hit in or after a frame. */
  static int indexFrom(List<Hit> hits, int frame) {
    int found = Collections.binarySearch(hits, new Hit(frame, 0, 0), BY_FRAME);
    return found >= 0 ? found : -found - 1;
  }

  /** The best quarter of some hits, up to {@code most}: those in which nothing else sounds. */
  static List<Hit> clearest(List<Hit> hits, int most) {
    return hits.stream()
        .sorted(Comparator.comparingDouble(hit -> -hit.score()))
        .limit(Math.min(most, Math.max(4, hits.size() / 4)))
        .toList();
  }
}
