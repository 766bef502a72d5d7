package io.unecho.offline.solve;

import io.unecho.measure.Quantiles;
import io.unecho.offline.survey.Survey.Lag;
import java.util.ArrayList;
import java.util.List;

/** Solves one channel of a microphone, span by span. */
final class SpanSolver {
  private final Layout layout;
  private final Arrivals surveyed;
  private final Backlog backlog;
  private final Span span;
  private final PathFitter fitter;

  /** What the causal run made of the segments since the last span, up to the backlog's end. */
  private final List<Float> misfits = new ArrayList<>();

  private final List<Lag> lags = new ArrayList<>();

  SpanSolver(Layout layout, Arrivals surveyed) {
    this.layout = layout;
    this.surveyed = surveyed;
    backlog = new Backlog(layout.options(), layout.backlog());
    span = new Span(layout, backlog);
    fitter = new PathFitter(span, layout.options().correctDrift());
  }

  void add(CausalRun.Segment segment) {
    segment.blocks().forEach(block -> backlog.add(block.far(), block.mic()));
    misfits.add(segment.misfit());
    if (!Double.isNaN(segment.lagS())) {
      lags.add(new Lag(layout.seconds(backlog.end()), segment.lagS()));
    }
  }

  /** Spans come in order. Their segments and the layout's margin must have been added. */
  SolvedSpan solve(long start, int segments) {
    long end = start + (long) segments * layout.hop();
    misfits.subList(0, misfits.size() - (int) ((backlog.end() - start) / layout.hop())).clear();
    lags.removeIf(lag -> lag.micS() < layout.seconds(start));
    Arrivals followed = followed(layout.seconds(end));
    Arrivals arrivals = surveyed.between(layout.seconds(start), layout.seconds(end));
    // The survey hears only the bass, and is left out where the user has lined the files up.
    arrivals = arrivals.lags().isEmpty() ? followed : arrivals;
    if (arrivals.lags().isEmpty()) {
      return new SolvedSpan(start, end, arrivals, Delay.NONE, List.of(), null);
    }
    span.load(start, segments, arrivals.delay(layout, (start + end) / 2));
    List<Stretch> stretches = span.sounds() ? Stretches.of(span, fitter, misfits) : List.of();
    SpanEcho echo = stretches.isEmpty() ? null : new SpanEcho(span, stretches);
    return new SolvedSpan(start, end, arrivals, span.delay(), stretches, echo);
  }

  /** Where the causal run has heard an echo until then, at the delay that it mostly had. */
  private Arrivals followed(double untilS) {
    List<Lag> taken = lags.stream().filter(lag -> lag.micS() < untilS).toList();
    double lagS = Quantiles.median(taken.stream().mapToDouble(Lag::lagS).toArray());
    return new Arrivals(taken.stream().map(lag -> new Lag(lag.micS(), lagS)).toList(), 0);
  }
}
