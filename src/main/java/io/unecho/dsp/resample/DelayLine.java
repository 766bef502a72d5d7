package io.unecho.dsp.resample;

import io.unecho.dsp.SampleHistory;
import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;

/** Holds a signal back by a delay that may glide between samples. */
public final class DelayLine {
  /** Holding still through a glide of fewer samples than this errs by under -60 dB. */
  private static final float SLIGHT_GLIDE = 0.002f;

  private final SampleHistory history;
  private final float[] taps = new float[SincTable.TAPS];
  private final float[] atEnd;
  private final float[] ramp;

  /** {@code reach} bounds a read's delay. */
  public DelayLine(int reach, int block) {
    history = new SampleHistory(reach + block + SincTable.TAPS);
    atEnd = new float[block];
    ramp = Rows.ramp(block);
  }

  public void write(float[] block) {
    history.append(block, block.length);
  }

  /**
   * Reads the block that ended {@code to} samples ago, gliding there from the delay {@code from}.
   */
  public void read(double from, double to, float[] block) {
    if (Math.abs(to - from) < SLIGHT_GLIDE) {
      read((from + to) / 2, block);
      return;
    }
    read(from, block);
    read(to, atEnd);
    Kernels.BEST.addScaled(atEnd, 0, -1, block, 0, block.length);
    Kernels.BEST.productAdd(atEnd, ramp, block);
  }

  private void read(double delay, float[] block) {
    // Between samples it needs some that are newer, which a very short delay does not have.
    double reachable = delay < SincTable.REACH ? Math.rint(delay) : delay;
    int whole = (int) Math.ceil(reachable);
    int start = history.end() - whole - block.length;
    if (whole == reachable) {
      System.arraycopy(history.samples(), start, block, 0, block.length);
      return;
    }
    SincTable.taps(whole - reachable, taps);
    Kernels.BEST.correlate(
        taps,
        0,
        taps.length,
        history.samples(),
        start - SincTable.REACH + 1,
        block,
        0,
        block.length);
  }

  public void clear() {
    history.clear();
  }
}
