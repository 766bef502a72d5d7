package io.unecho.engine;

import io.unecho.dsp.kernel.Rows;

/**
 * Collects a stream into frames of sane samples, and hands out the last frame's result meanwhile.
 */
final class Framer {
  /** Louder samples are cut to this, so that no sum of squares can overflow. */
  private static final float LOUDEST = 64;

  /**
   * A frame with less energy, 180 dB under full scale, counts as silence: its powers turn denormal.
   */
  private static final float QUIETEST = 1e-18f;

  private static final float FULL_SCALE = 32767f / 32768;

  /** Where even powers of the samples sum to less, none has to be looked at. */
  private static final float PLAINLY_UNCLIPPED = 0.99f;

  /** For a stereo far end, mid and side: they are far less alike than left and right. */
  final float[][] farFrame;

  final float[] micFrame;
  final float[] outFrame;
  private final float[] squares;
  private final Runnable onFrame;
  private int filled;
  private long clipped;

  /** {@code onFrame} turns each full frame of the inputs into one of output. */
  Framer(int farChannels, int frameSamples, Runnable onFrame) {
    farFrame = new float[farChannels][frameSamples];
    micFrame = new float[frameSamples];
    outFrame = new float[frameSamples];
    squares = new float[frameSamples];
    this.onFrame = onFrame;
  }

  void process(float[] far, float[] mic, float[] out, int frames) {
    for (int at = 0; at < frames; ) {
      int count = Math.min(frames - at, micFrame.length - filled);
      takeFar(far, at, count);
      System.arraycopy(mic, at, micFrame, filled, count);
      System.arraycopy(outFrame, filled, out, at, count);
      at += count;
      filled += count;
      if (filled == micFrame.length) {
        filled = 0;
        for (float[] channel : farFrame) {
          tidy(channel);
        }
        clipped += tidy(micFrame);
        onFrame.run();
      }
    }
  }

  /** Takes exactly one frame, and gives its own result rather than the last frame's. */
  void processWhole(float[] far, float[] mic, float[] out) {
    if (filled > 0) {
      throw new IllegalStateException("a block is partly filled: finish it with process first");
    }
    process(far, mic, out, micFrame.length);
    System.arraycopy(outFrame, 0, out, 0, outFrame.length);
  }

  private void takeFar(float[] far, int at, int count) {
    float[] mid = farFrame[0];
    if (farFrame.length == 1) {
      System.arraycopy(far, at, mid, filled, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      float left = sane(far[2 * (at + i)]);
      float right = sane(far[2 * (at + i) + 1]);
      mid[filled + i] = (left + right) / 2;
      farFrame[1][filled + i] = (left - right) / 2;
    }
  }

  /** Mends wild samples, and hushes a negligible frame. Returns how many were at full scale. */
  private int tidy(float[] frame) {
    float energy = Rows.energy(frame);
    int atFullScale = 0;
    if (!(energy < PLAINLY_UNCLIPPED || fourthPowers(frame) < PLAINLY_UNCLIPPED)) {
      atFullScale = mend(frame);
      energy = Rows.energy(frame);
    }
    if (energy < QUIETEST) {
      Rows.clear(frame);
    }
    return atFullScale;
  }

  private float fourthPowers(float[] frame) {
    Rows.multiply(frame, frame, squares);
    return Rows.energy(squares);
  }

  private static int mend(float[] frame) {
    int atFullScale = 0;
    for (int i = 0; i < frame.length; i++) {
      frame[i] = sane(frame[i]);
      atFullScale += Math.abs(frame[i]) >= FULL_SCALE ? 1 : 0;
    }
    return atFullScale;
  }

  private static float sane(float sample) {
    float size = Math.abs(sample);
    if (size <= LOUDEST) {
      return sample;
    }
    return Float.isFinite(sample) ? Math.copySign(LOUDEST, sample) : 0;
  }

  /** How many samples of the microphone were at full scale. */
  long clipped() {
    return clipped;
  }

  void rewind() {
    filled = 0;
    clipped = 0;
    Rows.clear(outFrame);
  }
}
