package io.unecho.dsp.resample;

import io.unecho.dsp.SampleHistory;
import io.unecho.dsp.Windows;
import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;

/**
 * One signal's way down to a fraction of its rate, and back up, by a linear-phase polyphase FIR.
 */
public final class LowBand {
  /** The delay down and up again, in samples at the low rate. */
  public static final int ROUND_TRIP_SAMPLES = 36;

  /** The share of the low band that passes whole. */
  public static final double FLAT = 0.84;

  private static final int PHASE_TAPS = ROUND_TRIP_SAMPLES + 1;

  /** With this cutoff and window, the band is 60 dB down at 1.05 of its width. */
  private static final double CUTOFF = 0.945;

  private static final double KAISER_BETA = 5.8;

  private final int factor;
  private final int block;
  private final float[][] downTaps;
  private final float[][] upTaps;
  private final SampleHistory[] phases;
  private final SampleHistory low;
  private final float[][] rows;

  /** Works on {@code block} samples at the low rate, and two or three times as many at the high. */
  public LowBand(int factor, int block) {
    this.factor = factor;
    this.block = block;
    downTaps = new float[factor][PHASE_TAPS];
    upTaps = new float[factor][PHASE_TAPS];
    phases = new SampleHistory[factor];
    low = new SampleHistory(block + PHASE_TAPS);
    rows = new float[factor][block];
    double centre = factor * ROUND_TRIP_SAMPLES / 2.0;
    for (int phase = 0; phase < factor; phase++) {
      phases[phase] = new SampleHistory(block + PHASE_TAPS);
      for (int m = 0; m < PHASE_TAPS; m++) {
        // Tap m meets the sample that is ROUND_TRIP_SAMPLES - m low-rate steps old.
        double age = factor * (ROUND_TRIP_SAMPLES - m) - centre;
        downTaps[phase][m] =
            (float) Windows.lowPass(age - phase, CUTOFF / factor, centre, KAISER_BETA);
        upTaps[phase][m] =
            (float) (factor * Windows.lowPass(age + phase, CUTOFF / factor, centre, KAISER_BETA));
      }
    }
  }

  /** Filters and decimates one frame. */
  public void down(float[] frame, float[] out) {
    Kernels.BEST.deal(frame, rows);
    for (int phase = 0; phase < factor; phase++) {
      SampleHistory past = phases[phase];
      past.append(rows[phase], block);
      int oldest = past.end() - block - ROUND_TRIP_SAMPLES;
      Kernels.BEST.correlate(
          downTaps[phase], 0, PHASE_TAPS, past.samples(), oldest, rows[phase], 0, block);
    }
    Rows.add(rows[0], rows[1], out);
    if (factor == 3) {
      Rows.add(out, rows[2], out);
    }
  }

  /** Interpolates one block. */
  public void up(float[] in, float[] frame) {
    low.append(in, block);
    int oldest = low.end() - block - ROUND_TRIP_SAMPLES;
    for (int phase = 0; phase < factor; phase++) {
      Kernels.BEST.correlate(
          upTaps[phase], 0, PHASE_TAPS, low.samples(), oldest, rows[phase], 0, block);
    }
    Kernels.BEST.interleave(rows, frame);
  }

  /** Returns to silence. */
  public void clear() {
    low.clear();
    for (SampleHistory phase : phases) {
      phase.clear();
    }
  }
}
