package io.unecho.engine.suppress;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.engine.frame.EngineOptions;

/**
 * The least value that each band has had in the last one or two seconds, as in noise estimation by
 * minimum statistics (Martin, 2001), with two sub-windows and no bias correction.
 */
final class MinimumStatistics {
  private static final double WINDOW_MS = 1000;

  /** So long a stream takes to fill the analysis window and the averages. */
  private static final int FILLING_TICKS = 4;

  private final int windowTicks;
  private final float[] inWindow = new float[VoiceBands.COUNT];
  private final float[] least = new float[VoiceBands.COUNT];
  private int age;

  MinimumStatistics(EngineOptions options) {
    windowTicks = Ticks.in(options, WINDOW_MS);
    reset();
  }

  void update(float[] values) {
    if (++age <= 0 || age == windowTicks) {
      System.arraycopy(age <= 0 ? values : inWindow, 0, least, 0, least.length);
      System.arraycopy(values, 0, inWindow, 0, least.length);
      age %= windowTicks;
    }
    Kernels.BEST.min(inWindow, values, inWindow);
    Kernels.BEST.min(least, values, least);
  }

  float[] least() {
    return least;
  }

  void reset() {
    Rows.clear(least);
    age = -FILLING_TICKS;
  }
}
