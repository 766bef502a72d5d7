package io.unecho.engine;

import io.unecho.dsp.SampleHistory;

/** Holds the far end back until its echo is due. */
final class FarDelayLine {
  private final SampleHistory history;

  /** {@code reach} bounds a read's delay plus its length. */
  FarDelayLine(int reach) {
    history = new SampleHistory(reach);
  }

  void write(float[] block) {
    history.append(block, block.length);
  }

  /** Reads the block that ended {@code delay} samples ago. */
  void read(int delay, float[] block) {
    System.arraycopy(
        history.samples(), history.end() - delay - block.length, block, 0, block.length);
  }

  void clear() {
    history.clear();
  }
}
