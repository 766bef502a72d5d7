package io.unecho.engine;

import io.unecho.dsp.Kernels;
import io.unecho.dsp.Rows;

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

  /** For a stereo far end, mid and side: they are far less alike than left and right. */
  final float[][] farFrame;

  final float[] micFrame;
  final float[] outFrame;
  private final Runnable onFrame;
  private int filled;
  private long clipped;

  /** {@code onFrame} turns each full frame of the inputs into one of output. */
  Framer(int farChannels, int frameSamples, Runnable onFrame) {
    farFrame = new float[farChannels][frameSamples];
    micFrame = new float[frameSamples];
    outFrame = new float[frameSamples];
    this.onFrame = onFrame;
  }

  void process(float[] far, float[] mic, float[] out, int frames) {
    for (int at = 0; at < frames; ) {
      int count = Math.min(frames - at, micFrame.length - filled);
      takeFar(far, at, count);
      takeMic(mic, at, count);
      System.arraycopy(outFrame, filled, out, at, count);
      at += count;
      filled += count;
      if (filled == micFrame.length) {
        filled = 0;
        for (float[] channel : farFrame) {
          hushIfNegligible(channel);
        }
        hushIfNegligible(micFrame);
        onFrame.run();
      }
    }
  }

  private void takeFar(float[] far, int at, int count) {
    float[] mid = farFrame[0];
    if (farFrame.length == 1) {
      copySane(far, at, mid, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      float left = sane(far[2 * (at + i)]);
      float right = sane(far[2 * (at + i) + 1]);
      mid[filled + i] = (left + right) / 2;
      farFrame[1][filled + i] = (left - right) / 2;
    }
  }

  private void takeMic(float[] mic, int at, int count) {
    if (copySane(mic, at, micFrame, count)) {
      return;
    }
    for (int i = 0; i < count; i++) {
      clipped += Math.abs(micFrame[filled + i]) >= FULL_SCALE ? 1 : 0;
    }
  }

  /** Returns whether the samples were so plainly ordinary that none had to be looked at. */
  private boolean copySane(float[] from, int at, float[] frame, int count) {
    System.arraycopy(from, at, frame, filled, count);
    float energy = Kernels.BEST.dot(from, at, from, at, count);
    if (energy < FULL_SCALE * FULL_SCALE) {
      return true;
    }
    for (int i = filled; i < filled + count; i++) {
      frame[i] = sane(frame[i]);
    }
    return false;
  }

  private static float sane(float sample) {
    float size = Math.abs(sample);
    if (size <= LOUDEST) {
      return sample;
    }
    return Float.isFinite(sample) ? Math.copySign(LOUDEST, sample) : 0;
  }

  private static void hushIfNegligible(float[] frame) {
    if (Rows.energy(frame) < QUIETEST) {
      Rows.clear(frame);
    }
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
