package io.unecho.dsp.resample;

import io.unecho.dsp.SampleHistory;
import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;

/** Splits a signal into a decimated low band and the full-rate rest. Together they are exact. */
public final class TwoBands {
  private final LowBand lowBand;
  private final SampleHistory whole;
  private final int delay;

  /** Works on frames of {@code factor * block} samples. */
  public TwoBands(int factor, int block) {
    lowBand = new LowBand(factor, block);
    delay = factor * LowBand.ROUND_TRIP_SAMPLES;
    whole = new SampleHistory(factor * block + delay);
  }

  /** {@code high} is the frame, delayed by the round trip, less the interpolated {@code low}. */
  public void split(float[] frame, float[] low, float[] high) {
    lowBand.down(frame, low);
    lowBand.up(low, high);
    whole.append(frame, frame.length);
    Rows.scale(high, -1);
    Kernels.BEST.addScaled(
        high, 0, 1, whole.samples(), whole.end() - frame.length - delay, frame.length);
  }

  /** Returns to silence. */
  public void clear() {
    lowBand.clear();
    whole.clear();
  }
}
