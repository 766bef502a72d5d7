package io.unecho.testing;

/** Tonal test sounds. */
public final class Music {
  private Music() {}

  /** A keyboard's notes, two a second. */
  public static float[] keys(int rateHz, double seconds) {
    float[] played = new float[(int) (rateHz * seconds)];
    for (int i = 0; i < played.length; i++) {
      double sinceS = (double) i / rateHz % 0.5;
      for (int k = 1; k <= 12; k++) {
        double turns = k * pitchHz(i, rateHz) * sinceS;
        played[i] += (float) (0.1 * Math.sin(2 * Math.PI * turns) * Math.exp(-3 * sinceS) / k);
      }
    }
    return played;
  }

  /** A singer in unison with those, with vibrato, who breathes every two seconds. */
  public static float[] singer(int rateHz, double fromS, double seconds) {
    float[] sung = new float[(int) (rateHz * seconds)];
    double phase = 0;
    for (int i = 0; i < sung.length; i++) {
      double atS = (double) i / rateHz;
      phase += 2 * Math.PI * pitchHz(i, rateHz) * (1 + 0.015 * Math.sin(35 * atS)) / rateHz;
      double breath = Math.max(0, Math.min(1, 20 * Math.min(atS % 2, 1.7 - atS % 2)));
      for (int k = 1; k <= 12 && atS >= fromS; k++) {
        sung[i] += (float) (0.012 * breath * Math.sin(k * phase) / k);
      }
    }
    return sung;
  }

  private static double pitchHz(int sample, int rateHz) {
    return 196 * Math.pow(2, (sample / (rateHz / 2) * 5 % 12) / 12.0);
  }

  /** An alarm: four beeps a second, each with three harmonics. */
  public static float[] alarm(int rateHz, double hz, double seconds) {
    float[] beeps = new float[(int) (rateHz * seconds)];
    for (int i = 0; i < beeps.length; i++) {
      double atS = (double) i / rateHz;
      double gate = Math.max(0, Math.min(1, 200 * Math.min(atS % 0.2, 0.12 - atS % 0.2)));
      for (int k = 1; k <= 3 && atS % 1 < 0.8; k++) {
        beeps[i] += (float) (0.2 * gate * Math.sin(2 * Math.PI * k * hz * atS) / (k * k));
      }
    }
    return beeps;
  }
}
