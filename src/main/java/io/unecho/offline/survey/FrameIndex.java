package io.unecho.offline.survey;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Which traces match in each frame. */
final class FrameIndex {
  record Entry(Trace trace, Hit hit) {}

  private final Map<Integer, List<Entry>> byFrame = new TreeMap<>();

  void add(Trace trace) {
    for (Hit hit : trace.hits) {
      byFrame.computeIfAbsent(hit.frame(), frame -> new ArrayList<>(1)).add(new Entry(trace, hit));
    }
  }

  List<Entry> in(int frame) {
    return byFrame.getOrDefault(frame, List.of());
  }

  /** Those of each frame that has any, in order. */
  Collection<List<Entry>> frames() {
    return byFrame.values();
  }
}
