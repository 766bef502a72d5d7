package io.unecho.offline.solve;

import io.unecho.dsp.kernel.Rows;
import io.unecho.solver.Stft;
import java.util.Arrays;
import java.util.List;

/** The echo in a span's stretches, and how deeply it cancels. */
final class SpanEcho {
  /** A change of the path lies within so many segments of where the frames showed it. */
  private static final int SEAM = 2;

  /** The depth is measured over so many segments, and the deepest within 5 s counts. */
  private static final int DEPTH_SEGMENTS = 2;

  private static final int DEPTH_REACH = 80;

  /** A quieter echo than this share of the mean would not show a loudspeaker's distortion. */
  private static final double LOUD = 0.3;

  /** So many zeros in a row are no sound's zero crossing. */
  private static final int SILENCE_SAMPLES = 16;

  private final float[][] echo;
  private final float[] shares;

  /** Nothing more can be solved in the span afterwards. */
  SpanEcho(Span span, List<Stretch> stretches) {
    echo = new float[span.segments()][span.hop];
    span.loadPlain();
    stretches.forEach(stretch -> add(span, stretch));
    spareSilence(span);
    shares = new float[echo.length];
    measureShares(span);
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

  /** Even a singer breathes, and then the error is the residual alone. */
  private void measureShares(Span span) {
    float[] error = new float[span.hop];
    double[] errors = new double[echo.length + 1];
    double[] echoes = new double[echo.length + 1];
    for (int segment = 0; segment < echo.length; segment++) {
      Rows.subtract(span.mic[segment], echo[segment], error);
      // The microphone's offset is no residual.
      Rows.map(1, error, -Rows.sum(error) / error.length, error);
      errors[segment + 1] = errors[segment] + Rows.energy(error) + Stft.QUIETEST * span.hop;
      echoes[segment + 1] = echoes[segment] + Rows.energy(echo[segment]);
    }
    double loud = LOUD * DEPTH_SEGMENTS * echoes[echo.length] / echo.length;
    Arrays.fill(shares, 1);
    for (int from = 0, to = DEPTH_SEGMENTS; to <= echo.length; from++, to++) {
      double energy = echoes[to] - echoes[from];
      float share = energy > loud ? (float) ((errors[to] - errors[from]) / energy) : 1;
      for (int i = Math.max(0, from - DEPTH_REACH);
          i < Math.min(echo.length, to + DEPTH_REACH);
          i++) {
        shares[i] = Math.min(shares[i], share);
      }
    }
  }

  float[] at(int segment) {
    return echo[segment];
  }

  /** The least that the error has been over the echo, within some seconds of a segment. */
  float residualShare(int segment) {
    return shares[segment];
  }
}
