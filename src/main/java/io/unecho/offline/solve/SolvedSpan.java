package io.unecho.offline.solve;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What was found in the samples from {@code start} to before {@code end}, at the filter's rate.
 *
 * @param delay the far end's, before the paths
 * @param echo null if there are no stretches
 */
record SolvedSpan(
    long start,
    long end,
    Arrivals arrivals,
    Delay delay,
    List<Stretch> stretches,
    @Nullable SpanEcho echo) {
  @Nullable Stretch stretchAt(int segment) {
    for (Stretch stretch : stretches) {
      if (segment >= stretch.from() && segment < stretch.to()) {
        return stretch;
      }
    }
    return null;
  }
}
