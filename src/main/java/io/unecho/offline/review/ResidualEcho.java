package io.unecho.offline.review;

import io.unecho.report.Figures;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A stretch in which echo is left.
 *
 * @param loweredDb the microphone over the output in it
 */
public record ResidualEcho(double fromS, double toS, double loweredDb) {
  private static final int MOST_NAMED = 3;

  /** When echo remains, as a sentence without its full stop. */
  public static String where(List<ResidualEcho> remains) {
    String named =
        remains.stream()
            .limit(MOST_NAMED)
            .map(one -> "from " + Figures.clock(one.fromS()) + " to " + Figures.clock(one.toS()))
            .collect(Collectors.joining(", and "));
    return "Echo remains "
        + named
        + (remains.size() > MOST_NAMED
            ? ", and in " + Figures.count(remains.size() - MOST_NAMED, "more place")
            : "");
  }
}
