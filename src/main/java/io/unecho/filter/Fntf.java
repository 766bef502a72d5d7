package io.unecho.filter;

import java.util.Arrays;

/**
 * The gain of the fast Newton transversal filter, sample by sample: Table II of Moustakides and
 * Theodoridis (1991). A predictor of order M gives the gain of order N that belongs to the min-max
 * extension of the sample covariance's M inner diagonals.
 *
 * <p>The paper's S is {@code forward} and its U is {@code backward}. Its C, G and F are {@code
 * gain}, with the sign turned so that the update adds. Each version adds a vector at the head of
 * the gain, and takes one that is N - M samples old away at its end.
 */
final class Fntf extends GainRecursion {
  private final int version;
  private final int lag;
  private final Predictor predictor;

  private final double[] shortGain;
  private final double[] lastShortGain;
  private final double[] extendedGain;
  private final double[] forward;
  private final double[] backward;

  /** Rings of the last N - M + 1 vectors that are taken away, and of version 2's C_M. */
  private final double[][] departing;

  private final double[][] shortGains;
  private int now;

  Fntf(int taps, int predictorOrder, int version, Predictor predictor) {
    super(taps);
    this.version = version;
    this.predictor = predictor;
    lag = taps - predictorOrder;

    shortGain = new double[predictorOrder];
    lastShortGain = new double[predictorOrder];
    extendedGain = new double[predictorOrder + 1];
    forward = new double[predictorOrder + 1];
    backward = new double[predictorOrder + 1];
    departing = new double[lag + 1][predictorOrder + 1];
    shortGains = new double[version == 2 ? lag + 1 : 0][predictorOrder];
  }

  @Override
  void advance(double input) {
    regressor.shiftIn(input);
    predict(input);
    now = now == lag ? 0 : now + 1;
    int oldest = now == lag ? 0 : now + 1;
    System.arraycopy(version == 2 ? forward : backward, 0, departing[now], 0, forward.length);
    switch (version) {
      case 1 -> slide(forward, departing[oldest]);
      case 2 -> {
        // Eq. 21: C is G, with the C_M of N - M samples ago at its end.
        gain.add(lag, -1, shortGains[now]);
        slide(forward, departing[oldest]);
        System.arraycopy(shortGain, 0, shortGains[now], 0, shortGain.length);
        gain.add(lag, 1, shortGains[oldest]);
      }
      default -> {
        // Eq. 25: C is F, with the present C_M at its head.
        gain.add(0, -1, lastShortGain);
        slide(backward, departing[oldest]);
        gain.add(0, 1, shortGain);
      }
    }
  }

  private void predict(double input) {
    int order = shortGain.length;
    System.arraycopy(shortGain, 0, lastShortGain, 0, order);
    predictor.predict(input, shortGain, extendedGain);
    forward[0] = extendedGain[0];
    backward[order] = extendedGain[order];
    for (int i = 0; i < order; i++) {
      forward[i + 1] = extendedGain[i + 1] - lastShortGain[i];
      backward[i] = extendedGain[i] - shortGain[i];
    }
  }

  private void slide(double[] arriving, double[] leaving) {
    gain.shiftIn(0);
    gain.add(0, 1, arriving);
    gain.add(lag, -1, leaving);
  }

  @Override
  long rescues() {
    return predictor.rescues();
  }

  @Override
  void reset() {
    super.reset();
    predictor.reset();

    Arrays.fill(shortGain, 0);
    for (double[] vector : departing) {
      Arrays.fill(vector, 0);
    }
    for (double[] vector : shortGains) {
      Arrays.fill(vector, 0);
    }
  }
}
