package io.unecho.monitor;

import java.util.Arrays;

/** The start of the microphone and of the output, kept for a report to show and to play. */
public final class Excerpt {
  public static final int SECONDS = 20;

  private final int rateHz;
  private final int channels;
  private final float[] mic;
  private final float[] out;
  private int micCount;
  private int outCount;

  Excerpt(int rateHz, int channels) {
    this.rateHz = rateHz;
    this.channels = channels;
    mic = new float[SECONDS * rateHz];
    out = new float[SECONDS * rateHz];
  }

  void addMic(float[] samples, int frames) {
    micCount = append(samples, frames, mic, micCount);
  }

  void addOut(float[] samples, int frames) {
    outCount = append(samples, frames, out, outCount);
  }

  private int append(float[] samples, int frames, float[] kept, int keptCount) {
    int taken = Math.min(frames, kept.length - keptCount);
    for (int i = 0; i < taken; i++) {
      kept[keptCount + i] = samples[i * channels];
    }
    return keptCount + taken;
  }

  public int rateHz() {
    return rateHz;
  }

  /** Of the first channel, like {@link #out}. */
  public float[] mic() {
    return Arrays.copyOf(mic, Math.min(micCount, outCount));
  }

  public float[] out() {
    return Arrays.copyOf(out, Math.min(micCount, outCount));
  }
}
