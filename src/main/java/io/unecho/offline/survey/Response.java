package io.unecho.offline.survey;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.dsp.resample.SincTable;

/** The shape of a correlation about its peak: the path's impulse response, whitened. */
final class Response {
  /** 40 ms each way. */
  static final int REACH = 160;

  /** Nearer to the peak lies the ringing of filters, which says nothing of a room. */
  private static final int RINGING = 6;

  private static final int ROOM = 120;
  private static final double FINE_STEP = 0.01;

  /**
   * How one response matches another.
   *
   * @param shift how much later the other one lies
   * @param likeness from 0 to 1
   */
  record Match(double shift, double likeness) {}

  private final float[] byLag;
  private final float[] taps;

  Response(float[] byLag) {
    this.byLag = byLag;
    taps = new float[byLag.length];
    for (int i = 0; i < taps.length; i++) {
      taps[i] = (float) (byLag[taps.length - 1 - i] * Whitener.BAND_SHARE / Probe.FULL_SCORE);
    }
  }

  /**
   * Reverberation follows its cause. This is what comes after the peak over what comes before it:
   * well over 1 where the microphone has the room's copy, and well under where the far end has.
   */
  double skew() {
    return side(1) / side(-1);
  }

  /** Magnitudes, since one more peak should not outweigh a room. */
  private double side(int way) {
    double sum = Float.MIN_NORMAL;
    for (int distance = RINGING; distance < ROOM; distance++) {
      sum += Math.abs(byLag[REACH + way * distance]);
    }
    return sum;
  }

  /** What this path makes of a whitened far end that begins {@link #REACH} early. */
  float[] filter(float[] far, int count) {
    float[] echo = new float[count];
    Kernels.BEST.correlate(taps, 0, taps.length, far, 0, echo, 0, count);
    return echo;
  }

  /** The power of what it makes of a whitened far end. */
  double power() {
    return Rows.energy(taps) / Whitener.BAND_SHARE;
  }

  Match match(Response other) {
    int most = REACH / 2 + SincTable.REACH + 1;
    float[] sums = new float[2 * most + 1];
    int best = most;
    for (int shift = -most; shift <= most; shift++) {
      int overlap = byLag.length - Math.abs(shift);
      sums[most + shift] =
          Kernels.BEST.dot(byLag, Math.max(0, -shift), other.byLag, Math.max(0, shift), overlap);
    }
    for (int i = most - REACH / 2; i <= most + REACH / 2; i++) {
      best = sums[i] > sums[best] ? i : best;
    }
    float[] sinc = new float[SincTable.TAPS];
    double place = best;
    float peak = sums[best];
    for (double tried = best - 0.6; tried < best + 0.6; tried += FINE_STEP) {
      SincTable.taps(tried - (int) tried, sinc);
      float value = Kernels.BEST.dot(sinc, 0, sums, (int) tried - SincTable.REACH + 1, sinc.length);
      place = value > peak ? tried : place;
      peak = Math.max(peak, value);
    }
    double scale = Math.sqrt((double) Rows.energy(byLag) * Rows.energy(other.byLag));
    return new Match(place - most, peak / (scale + Float.MIN_NORMAL));
  }

  /** Where the parabola through three even points peaks, from -1 to 1. */
  static double vertex(double before, double middle, double after) {
    double bend = before - 2 * middle + after;
    return bend < 0 ? Math.max(-1, Math.min(1, (before - after) / (2 * bend))) : 0;
  }
}
