package io.unecho.g168;

/** The Recommendation's meter: a band-pass, a square, and an exponential average of 35 ms. */
final class LevelMeter {
  private static final double TIME_CONSTANT_S = 0.035;
  private static final float[] BAND_PASS = bandPass();

  private final float[] powers;

  /** The band-pass filter's own delay is taken out. */
  LevelMeter(float[] signal) {
    powers = Line.filter(signal, BAND_PASS, BAND_PASS.length / 2);
    double rate = 1 - Math.exp(-1 / (TIME_CONSTANT_S * Line.RATE_HZ));
    double mean = 0;
    for (int i = 0; i < powers.length; i++) {
      mean += rate * (powers[i] * powers[i] + 1e-20 - mean);
      powers[i] = (float) mean;
    }
  }

  private static float[] bandPass() {
    double[] table = Tables.column("level_meter_bandpass", 1);
    float[] taps = new float[table.length];
    for (int i = 0; i < taps.length; i++) {
      taps[i] = (float) table[i];
    }
    return taps;
  }

  double highestDbm0(double fromS, double toS) {
    float highest = 0;
    for (int i = Line.samples(fromS); i < Math.min(powers.length, Line.samples(toS)); i++) {
      highest = Math.max(highest, powers[i]);
    }
    return Line.dbm0(highest);
  }

  double meanDbm0(double fromS, double toS) {
    double sum = 0;
    for (int i = Line.samples(fromS); i < Line.samples(toS); i++) {
      sum += powers[i];
    }
    return Line.dbm0(sum / Line.samples(toS - fromS));
  }
}
