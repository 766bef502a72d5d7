package io.unecho.offline.survey;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.dsp.spectrum.RealFft;
import java.io.IOException;
import java.util.List;

/**
 * Measures how much of a canceller's output is still the far end's sound, by their coherence. A
 * talker or a noise has none, however loud.
 */
public final class EchoShare {
  /** Long enough to hold a room's early reverberation. */
  private static final int SIZE = WhitenedLowBand.FRAME;

  private static final int BINS = SIZE / 2;
  private static final double LOWEST_HZ = 100;

  private static final double REACH_S = 6;

  private final RealFft fft = new RealFft(BINS);
  private final float[] window = new float[SIZE];
  private final float[] band = new float[BINS];
  private final float[] played = new float[SIZE];
  private final float[] left = new float[SIZE];
  private final float[] playedPower = new float[BINS];
  private final float[] leftPower = new float[BINS];
  private final Thinned far;
  private final Thinned out;
  private float[] allPlayed = new float[0];
  private float[] allLeft = new float[0];

  public EchoShare(Thinned far, Thinned out) {
    this.far = far;
    this.out = out;
    for (int i = 0; i < SIZE; i++) {
      window[i] = (float) Math.pow(Math.sin(Math.PI * (i + 0.5) / SIZE), 2);
    }
    for (int slot = 0; slot < BINS; slot++) {
      band[slot] =
          Math.abs(fft.frequencyAt(slot)) > 2 * Math.PI * LOWEST_HZ / WhitenedLowBand.RATE_HZ
              ? 1
              : 0;
    }
  }

  /**
   * The share of a stretch's power, from about 0 to 1.
   *
   * @param lagS the echo's lag behind the far end as played at {@code speed}
   */
  public double between(double fromS, double toS, double lagS, double speed) throws IOException {
    float[] cross = new float[SIZE];
    float[] chance = new float[BINS];
    float[] playedSum = new float[BINS];
    double total = Double.MIN_NORMAL;
    int length = (int) Math.round((toS - fromS) * WhitenedLowBand.RATE_HZ);
    if (allPlayed.length != length) {
      allPlayed = new float[length];
      allLeft = new float[length];
    }
    far.read(fromS - lagS, speed, allPlayed);
    out.read(fromS, 1, allLeft);
    for (int at = 0; at + SIZE <= length; at += SIZE / 2) {
      System.arraycopy(allPlayed, at, played, 0, SIZE);
      System.arraycopy(allLeft, at, left, 0, SIZE);
      transform(played, playedPower);
      transform(left, leftPower);
      Kernels.BEST.conjugateMultiplyAdd(played, left, cross);
      Kernels.BEST.productAdd(playedPower, leftPower, chance);
      Kernels.BEST.addScaled(playedSum, 0, 1, playedPower, 0, BINS);
      total += Rows.sum(leftPower);
    }
    Kernels.BEST.power(cross, leftPower);
    double shared = 0;
    for (int slot = 0; slot < BINS; slot++) {
      // Each moment matches itself, so only what the moments agree on counts.
      shared += (leftPower[slot] - chance[slot]) / (playedSum[slot] + 1e-12);
    }
    return shared / total;
  }

  private void transform(float[] samples, float[] power) {
    float offset = Rows.sum(samples) / SIZE;
    Rows.map(1, samples, -offset, samples);
    Rows.multiply(samples, window, samples);
    fft.forward(samples);
    Kernels.BEST.weigh(samples, band, samples);
    Kernels.BEST.power(samples, power);
  }

  /** Whether a stretch of the output matches the far end at any lag of some seconds. */
  public boolean anywhere(double fromS, double toS) throws IOException {
    try (WhitenedLowBand played =
            WhitenedLowBand.of(far.from(fromS - REACH_S), 1, toS - fromS + 2 * REACH_S);
        WhitenedLowBand left = WhitenedLowBand.of(out.from(fromS), 1, toS - fromS)) {
      long lag = Math.round(-REACH_S * WhitenedLowBand.RATE_HZ);
      return !Routes.believed(Tracer.trace(played, left, lag, List.of())).isEmpty();
    }
  }
}
