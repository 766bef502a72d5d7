package io.unecho.dsp.resample;

import io.unecho.dsp.Windows;
import io.unecho.dsp.kernel.Kernels;

/** Windowed-sinc taps for reading a signal between its samples. */
public final class SincTable {
  /** The samples that are read on each side of the position. */
  public static final int REACH = 16;

  public static final int TAPS = 2 * REACH;

  private static final int PHASES = 128;
  private static final double KAISER_BETA = 6.5;
  private static final float[][] TABLE = new float[PHASES + 1][TAPS];

  static {
    for (int phase = 1; phase < PHASES; phase++) {
      for (int tap = 0; tap < TAPS; tap++) {
        TABLE[phase][tap] =
            (float)
                Windows.lowPass(tap - (REACH - 1) - (double) phase / PHASES, 1, REACH, KAISER_BETA);
      }
    }
    TABLE[0][REACH - 1] = 1;
    TABLE[PHASES][REACH] = 1;
  }

  private SincTable() {}

  /** The taps for the position {@code fraction} past sample n. The first meets n - REACH + 1. */
  public static void taps(double fraction, float[] taps) {
    int phase = Math.min(PHASES - 1, (int) (fraction * PHASES));
    float between = (float) (fraction * PHASES - phase);
    System.arraycopy(TABLE[phase], 0, taps, 0, TAPS);
    Kernels.BEST.addScaled(taps, 0, -between, TABLE[phase], 0, TAPS);
    Kernels.BEST.addScaled(taps, 0, between, TABLE[phase + 1], 0, TAPS);
  }
}
