package io.unecho.engine;

import io.unecho.dsp.RealFft;
import java.util.Arrays;

/** Groups a transform's bins into bands that widen with frequency, much as hearing's do. */
final class Bands {
  private static final int NARROWEST = 3;

  /** A band is at least its lowest bin over this wide. */
  private static final int WIDTH_DIVISOR = 4;

  private final int[] bandOfSlot;
  private final int count;
  private final int[] widths;

  Bands(int bins) {
    RealFft fft = new RealFft(bins);
    bandOfSlot = new int[bins];
    int band = 0;
    for (int start = 0; start < bins; band++) {
      int end = start + Math.max(NARROWEST, start / WIDTH_DIVISOR);
      end = bins - end < (end - start) / 2 ? bins : end;
      for (; start < end; start++) {
        bandOfSlot[fft.slotOf(start)] = band;
      }
    }
    count = band;
    widths = new int[count];
    for (int slot = 0; slot < bins; slot++) {
      widths[bandOfSlot[slot]]++;
    }
  }

  int count() {
    return count;
  }

  int width(int band) {
    return widths[band];
  }

  void sum(float[] bySlot, float[] byBand) {
    Arrays.fill(byBand, Levels.TINY);
    for (int slot = 0; slot < bandOfSlot.length; slot++) {
      byBand[bandOfSlot[slot]] += bySlot[slot];
    }
  }

  void spread(float[] byBand, float[] bySlot) {
    for (int slot = 0; slot < bandOfSlot.length; slot++) {
      bySlot[slot] = byBand[bandOfSlot[slot]];
    }
  }
}
