package io.unecho.dsp.resample;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;

/**
 * An FIR filter of which one output in so many is wanted. Each phase of the input has its own taps.
 */
final class Decimator {
  private static final int PIECE = 256;

  private final float[][] taps;
  private final float[] row;
  private final float[] part = new float[PIECE];

  /** The filter's length is a multiple of {@code step}. */
  Decimator(float[] filter, int step) {
    taps = new float[step][filter.length / step];
    for (int tap = 0; tap < filter.length; tap++) {
      taps[tap % step][tap / step] = filter[tap];
    }
    row = new float[PIECE + taps[0].length];
  }

  /** {@code out[outAt + i]} = the sum over m of {@code filter[m] * in[inAt + i * step + m]}. */
  void run(float[] in, int inAt, float[] out, int outAt, int count) {
    Rows.clear(out, outAt, outAt + count);
    for (int done = 0; done < count; done += PIECE) {
      int length = Math.min(PIECE, count - done);
      // Whole vectors are sooner done, though the last outputs are of no use.
      int padded = (length + Kernels.MAX_LANES - 1) & -Kernels.MAX_LANES;
      for (int phase = 0; phase < taps.length; phase++) {
        int span = taps[phase].length;
        pick(in, inAt + done * taps.length + phase, length + span - 1);
        Kernels.BEST.correlate(taps[phase], 0, span, row, 0, part, 0, padded);
        Kernels.BEST.addScaled(out, outAt + done, 1, part, 0, length);
      }
    }
  }

  private void pick(float[] in, int from, int count) {
    for (int i = 0, at = from; i < count; i++, at += taps.length) {
      row[i] = in[at];
    }
  }
}
