package io.unecho.audio;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/** Gives one stream to several readers. What one is ahead by waits in memory for the others. */
public final class Fork {
  private static final int CHUNK_FRAMES = 512;

  private final AudioSource whole;
  private final List<Branch> branches = new ArrayList<>();

  public Fork(AudioSource whole) {
    this.whole = whole;
  }

  /** A new reader. All must be made before the first one reads. */
  public AudioSource branch() {
    Branch branch = new Branch(whole);
    branches.add(branch);
    return branch;
  }

  private boolean deal() throws IOException {
    float[] frames = new float[CHUNK_FRAMES * whole.channels()];
    int count = whole.read(frames, CHUNK_FRAMES);
    if (count > 0) {
      float[] dealt = Arrays.copyOf(frames, count * whole.channels());
      branches.forEach(branch -> branch.waiting.add(dealt));
    }
    return count > 0;
  }

  private final class Branch extends DerivedSource {
    final Deque<float[]> waiting = new ArrayDeque<>();
    private int at;

    Branch(AudioSource source) {
      super(source);
    }

    @Override
    public int read(float[] samples, int frames) throws IOException {
      int width = channels();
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
