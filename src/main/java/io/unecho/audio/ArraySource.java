package io.unecho.audio;

/** Mono audio from memory. */
public final class ArraySource implements AudioSource {
  private final float[] all;
  private final int rateHz;
  private int at;

  public ArraySource(float[] samples, int rateHz) {
    all = samples;
    this.rateHz = rateHz;
  }

  @Override
  public int rateHz() {
    return rateHz;
  }

  @Override
  public int channels() {
    return 1;
  }

  @Override
  public int read(float[] samples, int frames) {
    int count = Math.min(frames, all.length - at);
    System.arraycopy(all, at, samples, 0, count);
    at += count;
    return count;
  }

  @Override
  public void close() {}
}
