package io.unecho.audio;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;

/** One stream as two sources: a chosen channel, and all the others. Either may run ahead. */
public final class SplitChannels {
  private static final int CHUNK_FRAMES = 512;

  private final AudioSource whole;
  private final int channel;
  private final Part chosen;
  private final Part others;

  /** {@code channel} counts from 0. */
  public SplitChannels(AudioSource whole, int channel) {
    if (whole.channels() < 2 || channel < 0 || channel >= whole.channels()) {
      throw new IllegalArgumentException(
          "the input has "
              + whole.channels()
              + " channel(s): it needs one for the far end besides the microphone's, channel "
              + (channel + 1));
    }
    this.whole = whole;
    this.channel = channel;
    chosen = new Part(whole, 1);
    others = new Part(whole, whole.channels() - 1);
  }

  public AudioSource chosen() {
    return chosen;
  }

  public AudioSource others() {
    return others;
  }

  private boolean deal() throws IOException {
    int width = whole.channels();
    float[] frames = new float[CHUNK_FRAMES * width];
    int count = whole.read(frames, CHUNK_FRAMES);
    float[] one = new float[count];
    float[] rest = new float[count * (width - 1)];
    for (int i = 0, next = 0; i < count * width; i++) {
      if (i % width == channel) {
        one[i / width] = frames[i];
      } else {
        rest[next++] = frames[i];
      }
    }
    if (count > 0) {
      chosen.waiting.add(one);
      others.waiting.add(rest);
    }
    return count > 0;
  }

  private final class Part extends DerivedSource {
    final Deque<float[]> waiting = new ArrayDeque<>();
    private final int width;
    private int at;

    Part(AudioSource source, int width) {
      super(source);
      this.width = width;
    }

    @Override
    public int channels() {
      return width;
    }

    @Override
    public int read(float[] samples, int frames) throws IOException {
      int done = 0;
      while (done < frames * width && (!waiting.isEmpty() || deal())) {
        float[] first = waiting.getFirst();
        int count = Math.min(frames * width - done, first.length - at);
        System.arraycopy(first, at, samples, done, count);
        done += count;
        at += count;
        if (at == first.length) {
          waiting.removeFirst();
          at = 0;
        }
      }
      return done / width;
    }
  }
}
