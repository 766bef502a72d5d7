package io.unecho.offline.survey;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.dsp.resample.SincTable;
import java.io.IOException;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Correlates single frames of the microphone with the far end, about a lag that is known. */
final class Probe {
  private static final int FRAME = WhitenedLowBand.FRAME;

  /** What chance gives a frame's correlation. */
  private static final float CHANCE = (float) Math.sqrt(FRAME / Whitener.BAND_SHARE);

  /** The score of a signal with itself. */
  static final float FULL_SCORE = 0.85f * FRAME / CHANCE;

  private static final int NEAR_LAGS = 64;
  private static final int RESPONSE_LAGS = 2 * Response.REACH + NEAR_LAGS;
  private static final double STEP = 0.25;

  /** A hit is a ghost if repetition accounts for this share of it. */
  private static final double GHOST = 0.35;

  private final WhitenedLowBand far;
  private final WhitenedLowBand mic;
  private final float[] heard = new float[FRAME];
  private final float[] played = new float[FRAME + RESPONSE_LAGS];
  private final float[] sums = new float[RESPONSE_LAGS];
  private final float[] taps = new float[SincTable.TAPS];

  Probe(WhitenedLowBand far, WhitenedLowBand mic) {
    this.far = far;
    this.mic = mic;
  }

  /** The best match of this sign within {@code reach} of the lag. */
  Hit at(int frame, double lag, double reach, int sign) throws IOException {
    long longest = Math.round(lag) + NEAR_LAGS / 2;
    correlate(frame, longest, NEAR_LAGS);
    double place = longest - lag;
    double best = place;
    float peak = Float.NEGATIVE_INFINITY;
    for (double tried = place - reach; tried <= place + reach; tried += STEP) {
      float value = sign * between(tried);
      if (value > peak) {
        peak = value;
        best = tried;
      }
    }
    double shift = Response.vertex(sign * between(best - STEP), peak, sign * between(best + STEP));
    return new Hit(frame, longest - best - STEP * shift, peak / CHANCE);
  }

  /** The mean correlation in some frames, about a lag that is given for each. */
  Response response(List<Hit> hits, ToDoubleFunction<Hit> lagOf) throws IOException {
    float[] mean = new float[2 * Response.REACH + 1];
    for (Hit hit : hits) {
      double lag = lagOf.applyAsDouble(hit);
      long longest = Math.round(lag) + RESPONSE_LAGS / 2;
      correlate(hit.frame(), longest, RESPONSE_LAGS);
      double place = longest - lag + Response.REACH;
      int first = (int) place - SincTable.REACH + 1;
      SincTable.taps(place - (int) place, taps);
      for (int i = 0; i < mean.length; i++) {
        mean[i] += Kernels.BEST.dot(taps, 0, sums, first - i, taps.length) / CHANCE / hits.size();
      }
    }
    return new Response(mean);
  }

  /** How like itself the far end is, from 0 to 1, at the places where two hits of a frame lie. */
  private double repetition(Hit one, Hit other) throws IOException {
    double apart = other.lag() - one.lag();
    long longest = Math.round(apart) + NEAR_LAGS / 2;
    far.read(one.farAt(), heard, FRAME);
    far.read(one.farAt() - longest, played, FRAME + NEAR_LAGS);
    Kernels.BEST.correlate(heard, 0, FRAME, played, 0, sums, 0, NEAR_LAGS);
    float most = 0;
    for (double place = longest - apart - 1; place <= longest - apart + 1; place += STEP) {
      most = Math.max(most, Math.abs(between(place)));
    }
    return most / (Rows.energy(heard) + 1);
  }

  /** Whether a hit is only a stronger one again, in a far end that repeats, as music does. */
  boolean ghost(Hit hit, Hit of) throws IOException {
    return repetition(of, hit) * of.score() > GHOST * hit.score();
  }

  /** Leaves in {@code sums} the correlation at falling lags. */
  private void correlate(int frame, long longestLag, int lags) throws IOException {
    mic.read((long) frame * FRAME, heard, FRAME);
    far.read((long) frame * FRAME - longestLag, played, FRAME + lags);
    Kernels.BEST.correlate(heard, 0, FRAME, played, 0, sums, 0, lags);
  }

  private float between(double place) {
    SincTable.taps(place - (int) place, taps);
    return Kernels.BEST.dot(taps, 0, sums, (int) place - SincTable.REACH + 1, taps.length);
  }
}
