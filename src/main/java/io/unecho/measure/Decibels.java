package io.unecho.measure;

/** Powers in decibels, where full scale is 1. */
public final class Decibels {
  /** Digital silence reads as this power, -120 dB, so that every ratio is finite. */
  private static final double FLOOR = 1e-12;

  private Decibels() {}

  public static double ofPower(double power) {
    return 10 * Math.log10(Math.max(FLOOR, power));
  }

  public static double toPower(double decibels) {
    return Math.pow(10, decibels / 10);
  }

  public static double toAmplitude(double decibels) {
    return Math.pow(10, decibels / 20);
  }

  public static double meanPower(float[] samples, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += (double) samples[i] * samples[i];
    }
    return sum / Math.max(1, to - from);
  }
}
