package io.unecho.testing;

import java.util.Arrays;

/** What recorders and players do to a signal at 16 kHz. Times are in seconds. */
public final class Edits {
  public static final int RATE = 16000;

  private Edits() {}

  private static int samples(double seconds) {
    return (int) Math.round(seconds * RATE);
  }

  /** As long as before. A negative time makes it earlier. */
  public static float[] delayed(float[] signal, double seconds) {
    int by = samples(seconds);
    return by < 0
        ? Arrays.copyOfRange(signal, -by, signal.length - by)
        : Arrays.copyOf(Signals.join(new float[by], signal), signal.length);
  }

  public static float[] without(float[] signal, double fromS, double seconds) {
    return Signals.join(
        Arrays.copyOf(signal, samples(fromS)),
        Arrays.copyOfRange(signal, samples(fromS) + samples(seconds), signal.length));
  }

  /** Silent outside a stretch. */
  public static float[] only(float[] signal, double fromS, double toS) {
    float[] out = new float[signal.length];
    int from = samples(fromS);
    System.arraycopy(signal, from, out, from, Math.min(signal.length, samples(toS)) - from);
    return out;
  }

  /** Sounding in the first or the second half of each period. */
  public static float[] inTurns(float[] signal, double periodS, boolean first) {
    float[] out = signal.clone();
    for (int i = 0; i < out.length; i++) {
      out[i] *= (i % samples(periodS) < samples(periodS / 2)) == first ? 1 : 0;
    }
    return out;
  }

  /** With {@code factor} times the samples, by a Hann-windowed sinc. */
  public static float[] stretched(float[] signal, double factor) {
    float[] out = new float[(int) (signal.length * factor)];
    double band = Math.min(1, factor);
    int reach = (int) (16 / band);
    for (int i = 0; i < out.length; i++) {
      double at = i / factor + 1e-9;
      int last = Math.min(signal.length - 1, (int) at + reach);
      for (int n = Math.max(0, (int) at - reach + 1); n <= last; n++) {
        double x = Math.PI * (n - at);
        out[i] += (float) (signal[n] * Math.sin(band * x) / x * (1 + Math.cos(x / reach)) / 2);
      }
    }
    return out;
  }
}
