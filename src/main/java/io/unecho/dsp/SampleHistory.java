package io.unecho.dsp;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;

/** The latest samples of a signal, in one unbroken run so that kernels can read them in place. */
public final class SampleHistory {
  /** With less room for new samples, the kept ones would be moved at every append. */
  private static final int LEAST_ROOM = 1024;

  private final float[] samples;
  private final int kept;
  private int end;

  /** Keeps the last {@code kept} samples, which also bounds one append. */
  public SampleHistory(int kept) {
    this.kept = kept;
    samples = new float[kept + Math.max(kept, LEAST_ROOM) + Kernels.MAX_LANES];
    end = kept;
  }

  /** The backing array. A vector's worth of slack follows the newest sample. */
  public float[] samples() {
    return samples;
  }

  /** The index after the newest sample. */
  public int end() {
    return end;
  }

  /** Adds {@code count} samples for the caller to write, and returns the index of the first. */
  public int extend(int count) {
    if (end + count > samples.length - Kernels.MAX_LANES) {
      System.arraycopy(samples, end - kept, samples, 0, kept);
      end = kept;
    }
    end += count;
    return end - count;
  }

  /** Adds the first {@code count} samples of {@code block}. */
  public void append(float[] block, int count) {
    System.arraycopy(block, 0, samples, extend(count), count);
  }

  /** Returns to silence. */
  public void clear() {
    Rows.clear(samples);
    end = kept;
  }
}
