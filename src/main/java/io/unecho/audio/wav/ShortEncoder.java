package io.unecho.audio.wav;

import io.unecho.dsp.kernel.Kernels;
import java.nio.ShortBuffer;

/** Rounds and clips samples to 16 bits. */
final class ShortEncoder {
  private static final int PIECE = 1024;

  /** Adding this leaves the rounded sample in a float's low bits, far sooner than a cast would. */
  private static final float BIAS = 384;

  private final float[] biased = new float[PIECE];
  private final short[] shorts = new short[PIECE];

  void encode(float[] samples, int count, ShortBuffer out) {
    for (int at = 0; at < count; at += PIECE) {
      int length = Math.min(PIECE, count - at);
      System.arraycopy(samples, at, biased, 0, length);
      Kernels.BEST.clamp(1, biased, BIAS, BIAS - 1, BIAS + 1 - 0x1p-15f, biased);
      takeLowBits();
      out.put(shorts, 0, length);
    }
  }

  private void takeLowBits() {
    for (int i = 0; i < PIECE; i++) {
      shorts[i] = (short) Float.floatToRawIntBits(biased[i]);
    }
  }
}
