package io.unecho.g168;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/** The composite source signal: a voiced sound, noise and a pause, then the same inverted. */
public final class CompositeSource {
  public static final CompositeSource SINGLE_TALK =
      new CompositeSource("css_voiced_single_talk", 16, false, 11, 4471, 1.49);
  static final CompositeSource DOUBLE_TALK =
      new CompositeSource("css_voiced_double_talk", 14, true, 12, 5614, 1.66);

  private static final int BUILD_RATE_HZ = 44100;
  private static final int NOISE_SAMPLES = 8820;
  private static final int PSEUDO_NOISE_PERIOD = 8192;

  /** One period at 8 kHz. */
  private final double[] period;

  /** The level without the pauses, over the plain RMS. */
  private final double activeOverRmsDb;

  private CompositeSource(
      String voicedTable,
      int repeats,
      boolean gaussian,
      double crestDb,
      int pause,
      double activeOverRmsDb) {
    this.activeOverRmsDb = activeOverRmsDb;
    double[] voiced = Tables.column(voicedTable, 1);
    double[] noise = noise(gaussian, crestDb);
    double noiseGain = rms(voiced) / rms(noise);
    int voicedSamples = voiced.length * repeats;
    int half = voicedSamples + NOISE_SAMPLES + pause;
    double[] whole = new double[2 * half];
    for (int i = 0; i < voicedSamples + NOISE_SAMPLES; i++) {
      whole[i] =
          i < voicedSamples
              ? voiced[i % voiced.length]
              : noiseGain * noise[(i - voicedSamples) % noise.length];
      whole[half + i] = -whole[i];
    }
    // The signal is periodic, so cutting its spectrum resamples it exactly.
    new DoubleFFT_1D(whole.length).realForward(whole);
    period = Arrays.copyOf(whole, (int) ((long) whole.length * Line.RATE_HZ / BUILD_RATE_HZ));
    period[1] = 0;
    new DoubleFFT_1D(period.length).realInverse(period, true);
  }

  /** The first draw whose crest factor is within half a decibel of the wanted one. */
  private static double[] noise(boolean gaussian, double crestDb) {
    for (long seed = 1; ; seed++) {
      double[] noise =
          ShapedNoise.period(
              "css_shaping",
              gaussian ? NOISE_SAMPLES : PSEUDO_NOISE_PERIOD,
              BUILD_RATE_HZ,
              gaussian,
              seed);
      double peak = Arrays.stream(noise).map(Math::abs).max().orElseThrow();
      if (Math.abs(20 * Math.log10(peak / rms(noise)) - crestDb) < 0.5) {
        return noise;
      }
    }
  }

  private static double rms(double[] signal) {
    return Math.sqrt(Arrays.stream(signal).map(sample -> sample * sample).average().orElseThrow());
  }

  /** So many seconds of it, at an active level. */
  public float[] at(double levelDbm0, double seconds) {
    return Line.repeat(period, levelDbm0 - activeOverRmsDb, seconds);
  }
}
