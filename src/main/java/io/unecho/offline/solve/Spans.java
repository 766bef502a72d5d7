package io.unecho.offline.solve;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Divides what a causal run has read into spans, and has each solved for every channel. */
final class Spans {
  private final Layout layout;
  private final Supplier<CausalRun.Batch> batches;
  private final List<SpanSolver> solvers;
  private CausalRun.Batch batch = new CausalRun.Batch(List.of(List.of()), Long.MAX_VALUE);
  private int used;
  private long added;
  private long start;

  Spans(Layout layout, int channels, Arrivals surveyed, Supplier<CausalRun.Batch> batches) {
    this.layout = layout;
    this.batches = batches;
    solvers = IntStream.range(0, channels).mapToObj(i -> new SpanSolver(layout, surveyed)).toList();
  }

  /** By channel. Past the recording's end, nothing is known in them. */
  List<SolvedSpan> next() {
    int hop = layout.hop();
    while (added <= Math.min(batch.length(), start + (long) layout.mostSegments() * hop)) {
      addSegment();
    }
    long left = (batch.length() - start - 1) / hop + 1;
    int segments = left > layout.mostSegments() ? layout.usualSegments() : (int) Math.max(1, left);
    long from = start;
    start += (long) segments * hop;
    while (added < start + layout.margin()) {
      addSegment();
    }
    return solvers.stream().map(solver -> solver.solve(from, segments)).toList();
  }

  private void addSegment() {
    if (used == batch.channels().get(0).size()) {
      batch = batches.get();
      used = 0;
    }
    for (int channel = 0; channel < solvers.size(); channel++) {
      solvers.get(channel).add(batch.channels().get(channel).get(used));
    }
    used++;
    added += layout.hop();
  }
}
