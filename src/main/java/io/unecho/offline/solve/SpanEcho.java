package io.unecho.offline.solve;

import java.util.List;

/** The echo in a span's stretches. */
final class SpanEcho {
  /** A change of the path lies within so many segments of where the frames showed it. */
  private static final int SEAM = 2;

  /** So many zeros in a row are no sound's zero crossing. */
  private static final int SILENCE_SAMPLES = 16;

  private final float[][] echo;
  private final Residual residual;

  /** Nothing more can be solved in the span afterwards. */
  SpanEcho(Span span, List<Stretch> stretches) {
    echo = new float[span.segments()][span.hop];
    span.loadPlain();
    stretches.forEach(stretch -> add(span, stretch));
    spareSilence(span);
    residual = new Residual(span.mic, echo, stretches);
  }

  /** It runs on past the stretch's end, for the next one to be joined to. */
  private void add(Span span, Stretch stretch) {
    int from = Math.max(0, stretch.from() - SEAM);
    int to = Math.min(echo.length, stretch.to() + SEAM);
    span.use(stretch.path());
    int cut = stretch.from() > 0 ? bestCut(span, from, Math.min(to, stretch.from() + SEAM)) : 0;
    float[] fresh = new float[span.hop];
    for (int segment = from + cut / span.hop; segment < to; segment++) {
      int at = Math.max(0, cut - (segment - from) * span.hop);
      span.echo(segment, fresh);
      System.arraycopy(fresh, at, echo[segment], at, span.hop - at);
    }
  }

  /** The sample from which the new path leaves the least error, counted from {@code from}. */
  private int bestCut(Span span, int from, int to) {
    float[] fresh = new float[span.hop];
    double excess = 0;
    double least = 0;
    int cut = 0;
    for (int segment = from; segment < to; segment++) {
      span.echo(segment, fresh);
      for (int i = 0; i < span.hop; i++) {
        float before = span.mic[segment][i] - echo[segment][i];
        float after = span.mic[segment][i] - fresh[i];
        excess += before * before - after * after;
        cut = excess < least ? (segment - from) * span.hop + i + 1 : cut;
        least = Math.min(least, excess);
      }
    }
    return cut;
  }

  /** No echo is in digital silence, as from a mute, a gate, or past the recording's end. */
  private void spareSilence(Span span) {
    int zeros = 0;
    for (int at = 0; at < echo.length * span.hop; at++) {
      zeros = span.mic[at / span.hop][at % span.hop] == 0 ? zeros + 1 : 0;
      int fresh = zeros == SILENCE_SAMPLES ? zeros : zeros > SILENCE_SAMPLES ? 1 : 0;
      for (int i = at - fresh + 1; i <= at; i++) {
        echo[i / span.hop][i % span.hop] = 0;
      }
    }
  }

  float[] at(int segment) {
    return echo[segment];
  }

  Residual residual() {
    return residual;
  }
}
