package io.unecho.offline.solve;

import io.unecho.engine.frame.EngineOptions;

/** How a recording is divided for the solver. All lengths are at the filter's rate. */
record Layout(EngineOptions options) {
  /** A span is solved as a whole. A longer one would gain little, and cost memory. */
  private static final double SPAN_MS = 17_000;

  /** The paths begin this long before the first arrival, for its ringing and its error. */
  private static final double LEAD_MS = 12;

  /** A segment's samples. Frames of two, 128 ms, tell a sung note from a played one. */
  int hop() {
    return options.segmentSamples();
  }

  int partitions() {
    return (options.tailBlocks() * options.blockSamples() + hop() - 1) / hop();
  }

  int lead() {
    return options.samples(LEAD_MS);
  }

  /** A recording's last span takes the rest, if that is up to half a span. */
  int mostSegments() {
    return usualSegments() * 3 / 2;
  }

  int usualSegments() {
    return options.samples(SPAN_MS) / hop();
  }

  /** The samples past a span's end that a short or drifting delay may read. */
  int margin() {
    return 2 * hop();
  }

  /** The samples that must be kept to solve a span, with room for those that come at once. */
  int backlog() {
    int delayed = options.longestDelay() / hop() + 1;
    return (mostSegments() + partitions() + delayed) * hop() + 4 * margin();
  }

  double seconds(long sample) {
    return sample / options.filterRateHz();
  }
}
