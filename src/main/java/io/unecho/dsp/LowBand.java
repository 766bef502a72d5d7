package io.unecho.dsp;

import java.util.Arrays;

/**
 * One signal's way down to a fraction of its rate, and back up, by a linear-phase polyphase FIR.
 */
public final class LowBand {
  /** The delay down and up again, in samples at the low rate. */
  public static final int ROUND_TRIP_SAMPLES = 36;

  private static final int PHASE_TAPS = ROUND_TRIP_SAMPLES + 1;

  /** With this cutoff and window, the band is flat to 0.84 of its width and 60 dB down at 1.05. */
  private static final double CUTOFF = 0.945;

  private static final double KAISER_BETA = 5.8;

  private static final int USUAL_FACTOR = 3;

  private final int factor;
  private final int block;
  private final float[][] downTaps;
  private final float[][] upTaps;
  private final SampleHistory[] phases;
  private final SampleHistory low;
  private final float[] scratch;

  /** Works on {@code block} samples at the low rate, {@code factor} times as many at the high. */
  public LowBand(int factor, int block) {
    this.factor = factor;
    this.block = block;
    downTaps = new float[factor][PHASE_TAPS];
    upTaps = new float[factor][PHASE_TAPS];
    phases = new SampleHistory[factor];
    low = new SampleHistory(block + PHASE_TAPS);
    scratch = new float[block];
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
    Arrays.fill(out, 0);
    for (int phase = 0; phase < factor; phase++) {
      float[] samples = phases[phase].samples();
      int at = phases[phase].extend(block);
      gather(frame, phase, samples, at);
      Kernels.BEST.correlate(
          downTaps[phase], 0, PHASE_TAPS, samples, at - ROUND_TRIP_SAMPLES, scratch, 0, block);
      Kernels.BEST.addScaled(out, 0, 1, scratch, 0, block);
    }
  }

  /** Interpolates one block. */
  public void up(float[] in, float[] frame) {
    low.append(in, block);
    int oldest = low.end() - block - ROUND_TRIP_SAMPLES;
    for (int phase = 0; phase < factor; phase++) {
      Kernels.BEST.correlate(
          upTaps[phase], 0, PHASE_TAPS, low.samples(), oldest, scratch, 0, block);
      scatter(frame, phase);
    }
  }

  /**
   * The usual factor has loops of its own: the JIT drops range checks only for a constant stride.
   */
  private void gather(float[] frame, int phase, float[] samples, int at) {
    if (factor == USUAL_FACTOR) {
      for (int i = 0; i < block; i++) {
        samples[at + i] = frame[USUAL_FACTOR * i + phase];
      }
    } else {
      for (int i = 0; i < block; i++) {
        samples[at + i] = frame[factor * i + phase];
      }
    }
  }

  private void scatter(float[] frame, int phase) {
    if (factor == USUAL_FACTOR) {
      for (int i = 0; i < block; i++) {
        frame[USUAL_FACTOR * i + phase] = scratch[i];
      }
    } else {
      for (int i = 0; i < block; i++) {
        frame[factor * i + phase] = scratch[i];
      }
    }
  }

  /** Returns to silence. */
  public void clear() {
    low.clear();
    for (SampleHistory phase : phases) {
      phase.clear();
    }
  }
}
