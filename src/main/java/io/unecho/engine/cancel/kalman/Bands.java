package io.unecho.engine.cancel.kalman;

import io.unecho.dsp.spectrum.RealFft;
import io.unecho.engine.frame.Levels;
import java.util.Arrays;

/** Groups a transform's bins into bands that widen with frequency, much as hearing's do. */
final class Bands {
  private static final int NARROWEST = 3;

  /** A band is at least its lowest bin over this wide. */
  private static final int WIDTH_DIVISOR = 4;

  /** The slots in the order of their frequencies, and where in them each band starts. */
  private final int[] slots;

  private final int[] starts;

  Bands(int bins) {
    RealFft fft = new RealFft(bins);
    slots = new int[bins];
    for (int bin = 0; bin < bins; bin++) {
      slots[bin] = fft.slotOf(bin);
    }
    int[] found = new int[bins];
    int count = 0;
    for (int start = 0; start < bins; start = found[count]) {
      int end = start + Math.max(NARROWEST, start / WIDTH_DIVISOR);
      found[++count] = bins - end < (end - start) / 2 ? bins : end;
    }
    starts = Arrays.copyOf(found, count + 1);
  }

  int count() {
    return starts.length - 1;
  }

  void sum(float[] bySlot, float[] byBand) {
    for (int band = 0; band < byBand.length; band++) {
      float sum = Levels.TINY;
      for (int bin = starts[band]; bin < starts[band + 1]; bin++) {
        sum += bySlot[slots[bin]];
      }
      byBand[band] = sum;
    }
  }

  void spread(float[] byBand, float[] bySlot) {
    for (int band = 0; band < byBand.length; band++) {
      for (int bin = starts[band]; bin < starts[band + 1]; bin++) {
        bySlot[slots[bin]] = byBand[band];
      }
    }
  }
}
