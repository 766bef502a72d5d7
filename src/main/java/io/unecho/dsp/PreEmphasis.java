package io.unecho.dsp;

import io.unecho.dsp.kernel.Kernels;

/** First-order pre-emphasis of one stream, y(n) = x(n) − POLE x(n − 1), or its exact inverse. */
public final class PreEmphasis {
  /** About 20 dB less bass: the usual tilt of speech. */
  private static final float POLE = 0.9f;

  /** A decaying state is cut off here, before it turns denormal. */
  private static final float NEGLIGIBLE = 1e-12f;

  private float last;

  /** The boost at a frequency in radians per sample. */
  public static double powerGain(double frequency) {
    return 1 - 2 * POLE * Math.cos(frequency) + POLE * POLE;
  }

  /** Boosts the treble of the next block. */
  public void apply(float[] in, float[] out) {
    System.arraycopy(in, 0, out, 0, in.length);
    out[0] -= POLE * last;
    Kernels.BEST.addScaled(out, 1, -POLE, in, 0, in.length - 1);
    last = in[in.length - 1];
  }

  /** Takes the boost out of the next block in place. Its length is a multiple of four. */
  public void undo(float[] block) {
    float previous = last;
    // Four samples a turn shorten the chain of dependent sums.
    for (int i = 0; i < block.length - 3; i += 4) {
      float first = block[i];
      float second = block[i + 1] + POLE * first;
      float third = block[i + 2] + POLE * second;
      float fourth = block[i + 3] + POLE * third;
      block[i] = first + POLE * previous;
      block[i + 1] = second + POLE * POLE * previous;
      block[i + 2] = third + POLE * POLE * POLE * previous;
      previous = fourth + POLE * POLE * POLE * POLE * previous;
      block[i + 3] = previous;
    }
    last = Math.abs(previous) < NEGLIGIBLE ? 0 : previous;
  }

  /** Returns to silence. */
  public void clear() {
    last = 0;
  }
}
