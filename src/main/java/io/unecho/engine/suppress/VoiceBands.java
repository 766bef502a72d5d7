package io.unecho.engine.suppress;

import io.unecho.dsp.kernel.Rows;
import io.unecho.dsp.spectrum.RealFft;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The network's bands: 62.5 Hz wide up to 2 kHz, then widening up to 8 kHz. They lie at the same
 * frequencies at every rate. Those above Nyquist are silent, and the last takes all above 8 kHz.
 */
public final class VoiceBands {
  public static final int COUNT = 64;

  private static final int EVEN = 32;
  private static final double EVEN_WIDTH_HZ = 62.5;

  private final int[] bandOfSlot;
  private final float[] shares = new float[COUNT];

  /** A band that falls between two bins has none of its own, and takes the next band's value. */
  private final int[] borrowers;

  /** For the spectra of a {@link RealFft} of so many bins. */
  public VoiceBands(int bins, double rateHz) {
    RealFft fft = new RealFft(bins);
    bandOfSlot = new int[bins];
    int[] starts = new int[COUNT + 1];
    Arrays.setAll(
        starts, band -> (int) Math.min(bins, Math.round(lowerEdgeHz(band) * 2 * bins / rateHz)));
    starts[COUNT] = bins;
    for (int band = 0; band < COUNT; band++) {
      shares[band] = 1f / Math.max(1, starts[band + 1] - starts[band]);
      for (int bin = starts[band]; bin < starts[band + 1]; bin++) {
        bandOfSlot[fft.slotOf(bin)] = band;
      }
    }
    borrowers =
        IntStream.range(0, COUNT)
            .filter(band -> starts[band] == starts[band + 1] && starts[band] < bins)
            .toArray();
  }

  static double lowerEdgeHz(int band) {
    return band <= EVEN
        ? band * EVEN_WIDTH_HZ
        : EVEN * EVEN_WIDTH_HZ * Math.pow(4, (band - EVEN) / (double) (COUNT - EVEN));
  }

  /** The number of bands that start under this frequency. */
  static int under(double hertz) {
    int count = 0;
    while (count < COUNT && lowerEdgeHz(count) < hertz) {
      count++;
    }
    return count;
  }

  public void average(float[] bySlot, float[] byBand) {
    Rows.clear(byBand);
    for (int slot = 0; slot < bySlot.length; slot++) {
      byBand[bandOfSlot[slot]] += bySlot[slot];
    }
    Rows.multiply(byBand, shares, byBand);
    for (int i = borrowers.length - 1; i >= 0; i--) {
      byBand[borrowers[i]] = byBand[borrowers[i] + 1];
    }
  }

  public void spread(float[] byBand, float[] bySlot) {
    for (int slot = 0; slot < bySlot.length; slot++) {
      bySlot[slot] = byBand[bandOfSlot[slot]];
    }
  }
}
