package io.unecho.g168;

import io.unecho.audio.wav.G711;
import io.unecho.dsp.kernel.Kernels;
import io.unecho.measure.Decibels;

/** Signals on a telephone line: 8 kHz, with levels in dBm0. */
public final class Line {
  public static final int RATE_HZ = 8000;

  /** The level of a signal whose RMS is full scale. */
  private static final double FULL_SCALE_DBM0 = 6.15;

  private Line() {}

  public static int samples(double seconds) {
    return (int) Math.round(seconds * RATE_HZ);
  }

  static double dbm0(double power) {
    return Decibels.ofPower(power) + FULL_SCALE_DBM0;
  }

  /** The period, repeated for so long, with its plain RMS at the level. */
  static float[] repeat(double[] period, double levelDbm0, double seconds) {
    double power = Kernels.BEST.dot(period, 0, period, 0, period.length) / period.length;
    double gain = Decibels.toAmplitude(levelDbm0 - FULL_SCALE_DBM0) / Math.sqrt(power);
    float[] out = new float[samples(seconds)];
    for (int i = 0; i < out.length; i++) {
      out[i] = (float) (gain * period[i % period.length]);
    }
    return out;
  }

  /** The sum of tones at whole frequencies. One of 0 Hz is none. */
  static float[] tones(double levelDbm0, double seconds, double firstHz, double secondHz) {
    double[] period = new double[RATE_HZ];
    for (int i = 0; i < period.length; i++) {
      period[i] =
          Math.sin(2 * Math.PI * firstHz * i / RATE_HZ)
              + Math.sin(2 * Math.PI * secondHz * i / RATE_HZ);
    }
    return repeat(period, levelDbm0, seconds);
  }

  /**
   * The signal through an FIR filter, advanced by {@code early} samples and cut to its own length.
   */
  public static float[] filter(float[] signal, float[] taps, int early) {
    float[] reversed = new float[taps.length];
    for (int i = 0; i < taps.length; i++) {
      reversed[i] = taps[taps.length - 1 - i];
    }
    float[] padded = new float[signal.length + taps.length + early];
    System.arraycopy(signal, 0, padded, taps.length - 1, signal.length);
    float[] out = new float[signal.length];
    Kernels.BEST.correlate(reversed, 0, taps.length, padded, early, out, 0, out.length);
    return out;
  }

  /** The signal after a mu-law codec. */
  static float[] coded(float[] signal) {
    float[] out = new float[signal.length];
    for (int i = 0; i < out.length; i++) {
      out[i] = G711.fromMuLaw(G711.toMuLaw(Math.round(signal[i] * 32768))) / 32768f;
    }
    return out;
  }
}
