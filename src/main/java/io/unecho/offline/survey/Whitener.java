package io.unecho.offline.survey;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.dsp.spectrum.RealFft;
import io.unecho.dsp.spectrum.ShortTimeSpectrum;
import java.util.Arrays;

/**
 * Gives every moment and pitch of a signal the same power, and keeps only its phase. Then a
 * correlation's peak is sharp, and its height means the same in a shout and in a whisper.
 */
final class Whitener {
  static final int HOP = 128;

  private static final double LOWEST_HZ = 120;
  private static final double HIGHEST_HZ = 1700;

  /** The share of the band that is kept. */
  static final double BAND_SHARE = (HIGHEST_HZ - LOWEST_HZ) / (WhitenedLowBand.RATE_HZ / 2.0);

  /** Levels are read above this, which small loudspeakers and telephones still pass. */
  private static final double LEVEL_FROM_HZ = 400;

  /** What is 50 dB under the last seconds' peak, or near -100 dBFS, is taken for silence. */
  private static final float FAINT = 3e-3f;

  private static final float SILENT = 1e-4f;
  private static final float PEAK_KEPT_A_HOP = 0.997f;

  private final ShortTimeSpectrum analysis = new ShortTimeSpectrum(HOP);
  private final float[] heights = new float[HOP];
  private final float[] levelWeights = new float[HOP];
  private final float[] frame = new float[2 * HOP];
  private final float[] overlap = new float[HOP];
  private final float[] gains = new float[HOP];
  private float peak;

  Whitener() {
    RealFft fft = new RealFft(HOP);
    for (int slot = 0; slot < HOP; slot++) {
      double hz = Math.abs(fft.frequencyAt(slot)) / (2 * Math.PI) * WhitenedLowBand.RATE_HZ;
      heights[slot] = hz > LOWEST_HZ && hz < HIGHEST_HZ ? (float) Math.sqrt(HOP / BAND_SHARE) : 0;
      levelWeights[slot] = hz > LEVEL_FROM_HZ && hz < HIGHEST_HZ ? 1f / (HOP * HOP) : 0;
    }
  }

  /**
   * Takes a hop, and leaves in its place the one before, whitened to a power of about 1. Returns
   * the signal's power about the point between the two.
   */
  float process(float[] hop) {
    analysis.analyse(hop);
    float[] squares = analysis.power();
    float power = Kernels.BEST.dot(levelWeights, 0, squares, 0, HOP);
    if (!Float.isFinite(power)) {
      Arrays.fill(hop, 0);
      return 0;
    }
    peak = Math.max(PEAK_KEPT_A_HOP * peak, (float) Math.sqrt(HOP * power));
    float floor = Math.max(SILENT, FAINT * peak);
    Kernels.BEST.sqrt(squares, gains);
    Kernels.BEST.divide(heights, gains, floor, gains);
    Kernels.BEST.weigh(analysis.spectrum(), gains, frame);
    analysis.resynthesise(frame);
    Rows.add(overlap, frame, hop);
    System.arraycopy(frame, HOP, overlap, 0, HOP);
    return power;
  }
}
