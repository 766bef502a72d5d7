package io.unecho.offline.solve;

import io.unecho.offline.solve.CausalRun.Batch;
import io.unecho.offline.solve.CausalRun.Segment;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Future;

/**
 * Divides a recording into spans, and has them solved ahead of their use. One thread makes the
 * causal run, and one or two solve in turns. No span depends on another, so their number does not
 * change the result.
 */
final class Spans implements AutoCloseable {
  /** With less heap than this for each of the microphone's channels, only one thread solves. */
  private static final long HEAP_FOR_TWO = 100L << 20;

  private final Layout layout;
  private final CausalRun causal;
  private final Worker reader = new Worker("unecho causal run");
  private final List<Lane> lanes = new ArrayList<>();
  private final Deque<Future<List<SolvedSpan>>> solving = new ArrayDeque<>();
  private Future<Batch> nextBatch;
  private Iterator<List<Segment>> batch = Collections.emptyIterator();
  private long length = Long.MAX_VALUE;
  private long read;
  private long start;

  Spans(Layout layout, CausalRun causal, int channels, Arrivals surveyed) {
    this.layout = layout;
    this.causal = causal;
    nextBatch = reader.submit(causal::next);
    do {
      lanes.add(new Lane(layout, surveyed));
    } while (lanes.size() < 2 && Runtime.getRuntime().maxMemory() / channels > HEAP_FOR_TWO);
  }

  /** The next span, by channel. Past the recording's end, nothing is known in them. */
  List<SolvedSpan> take() {
    while (solving.size() <= lanes.size()) {
      solving.add(beginNext());
    }
    return Worker.await(solving.remove());
  }

  private Future<List<SolvedSpan>> beginNext() {
    int hop = layout.hop();
    while (read <= Math.min(length, start + (long) layout.mostSegments() * hop)) {
      readSegment();
    }
    long left = (length - start - 1) / hop + 1;
    int segments = left > layout.mostSegments() ? layout.usualSegments() : (int) Math.max(1, left);
    long from = start;
    start += (long) segments * hop;
    while (read < start + layout.margin()) {
      readSegment();
    }
    Collections.rotate(lanes, 1);
    return lanes.get(0).solve(from, segments);
  }

  private void readSegment() {
    if (!batch.hasNext()) {
      Batch next = Worker.await(nextBatch);
      nextBatch = reader.submit(causal::next);
      batch = next.segments().iterator();
      length = next.length();
    }
    List<Segment> segment = batch.next();
    lanes.forEach(lane -> lane.unseen.add(segment));
    read += layout.hop();
  }

  @Override
  public void close() {
    reader.close();
    lanes.forEach(lane -> lane.worker.close());
  }

  /** A solving thread. It is given all segments, as a span needs the far end before it. */
  private static final class Lane {
    private final Worker worker = new Worker("unecho solver");
    private final Layout layout;
    private final Arrivals surveyed;
    private final List<SpanSolver> solvers = new ArrayList<>();
    private List<List<Segment>> unseen = new ArrayList<>();

    Lane(Layout layout, Arrivals surveyed) {
      this.layout = layout;
      this.surveyed = surveyed;
    }

    Future<List<SolvedSpan>> solve(long start, int segments) {
      List<List<Segment>> fresh = unseen;
      unseen = new ArrayList<>();
      return worker.submit(
          () -> {
            fresh.forEach(this::add);
            fresh.clear();
            return solvers.stream().map(solver -> solver.solve(start, segments)).toList();
          });
    }

    private void add(List<Segment> byChannel) {
      for (int channel = 0; channel < byChannel.size(); channel++) {
        if (channel == solvers.size()) {
          solvers.add(new SpanSolver(layout, surveyed));
        }
        solvers.get(channel).add(byChannel.get(channel));
      }
    }
  }
}
