package io.unecho.dsp.warmup;

import java.util.Random;

/**
 * Sound on which to warm the JIT up: echo, talk, silence, a tone, a mute, a jump, a drift and a
 * changed path, since a branch that is never taken is compiled as a trap. It allocates nothing as
 * it goes.
 */
public final class SyntheticCall {
  public static final int BURSTS_A_SECOND = 50;

  private static final int BURSTS_A_SCENE = 25;
  private static final int SCENES = 32;

  /** After so many bursts it has shown everything. */
  public static final int BURSTS = SCENES * BURSTS_A_SCENE;

  /** The latest burst. The far end is interleaved. */
  public final float[] far;

  public final float[] mic;
  private final int channels;
  private final float[] past;
  private final Random random = new Random(1);

  public SyntheticCall(int farRateHz, int farChannels, int micRateHz) {
    channels = farChannels;
    far = new float[farRateHz / BURSTS_A_SECOND * farChannels];
    mic = new float[micRateHz / BURSTS_A_SECOND];
    past = new float[4 * mic.length];
  }

  public void make(int burst) {
    int scene = burst / BURSTS_A_SCENE % SCENES;
    System.arraycopy(past, mic.length, past, 0, past.length - mic.length);
    int now = past.length - mic.length;
    float level = scene % 8 == 4 ? 0 : (burst % 10 + 1) * 0.03f;
    for (int i = 0; i < mic.length; i++) {
      float tone = (float) Math.sin(2 * Math.PI * 20 * i / mic.length);
      past[now + i] = scene == 14 ? 0.1f * tone : level * (random.nextFloat() - 0.5f);
    }
    for (int i = 0; i < far.length; i++) {
      far[i] = past[now + (int) ((long) i * mic.length / far.length)] / (1 + i % channels);
    }
    float path = scene == 22 ? 0 : scene < 28 ? 0.3f : -0.2f;
    float slip = scene < 8 ? burst % BURSTS / (8f * BURSTS_A_SCENE) : 0;
    int from = now - mic.length * (scene < 18 ? 1 : 2) - (scene < 28 ? 0 : 7);
    for (int i = 0; i < mic.length; i++) {
      float echo = (1 - slip) * past[from + i] + slip * past[from + i - 1];
      float talk = scene % 8 == 3 || scene % 8 == 4 ? random.nextFloat() - 0.5f : 0;
      mic[i] = path * echo + (scene == 27 ? 3 : 0.1f) * talk + 1e-4f * random.nextFloat();
    }
  }
}
