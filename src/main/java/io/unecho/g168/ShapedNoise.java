package io.unecho.g168;

import io.unecho.measure.Decibels;
import java.util.Random;
import org.jtransforms.fft.DoubleFFT_1D;

/** Periodic noise with the spectrum of a table. */
final class ShapedNoise {
  /** Long enough not to repeat within a test's phase. */
  private static final int LONG_PERIOD = 1 << 17;

  private static final double[] HOTH = period("hoth_spectrum", LONG_PERIOD, Line.RATE_HZ, true, 1);
  private static final double[] WHITE = new Random(2).doubles(LONG_PERIOD, -1, 1).toArray();

  private ShapedNoise() {}

  /** Room noise as Hoth measured it. */
  static float[] hoth(double levelDbm0, double seconds) {
    return Line.repeat(HOTH, levelDbm0, seconds);
  }

  static float[] white(double levelDbm0, double seconds) {
    return Line.repeat(WHITE, levelDbm0, seconds);
  }

  /**
   * Each bin has a Gaussian value, or else the same magnitude and a random sign, before shaping.
   */
  static double[] period(String table, int size, int rateHz, boolean gaussian, long seed) {
    double[] frequencies = Tables.column(table, 0);
    double[] gainsDb = Tables.column(table, 1);
    Random random = new Random(seed);
    double[] spectrum = new double[size];
    int row = 0;
    for (int bin = 1; bin < size / 2; bin++) {
      double hz = (double) bin * rateHz / size;
      while (row < frequencies.length && frequencies[row] < hz) {
        row++;
      }
      if (row > 0 && row < frequencies.length) {
        double between =
            Math.log(hz / frequencies[row - 1]) / Math.log(frequencies[row] / frequencies[row - 1]);
        double gain =
            Decibels.toAmplitude(gainsDb[row - 1] + between * (gainsDb[row] - gainsDb[row - 1]));
        spectrum[2 * bin] =
            gaussian ? gain * random.nextGaussian() : Math.copySign(gain, random.nextGaussian());
        spectrum[2 * bin + 1] = gaussian ? gain * random.nextGaussian() : 0;
      }
    }
    new DoubleFFT_1D(size).realInverse(spectrum, true);
    return spectrum;
  }
}
