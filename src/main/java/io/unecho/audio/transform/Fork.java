package io.unecho.audio.transform;

import io.unecho.audio.AudioSource;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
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

  private void deal() throws IOException {
    float[] frames = new float[CHUNK_FRAMES * whole.channels()];
    int length = whole.read(frames, CHUNK_FRAMES) * whole.channels();
    if (length > 0) {
      branches.forEach(branch -> branch.waiting.add(FloatBuffer.wrap(frames, 0, length)));
    }
  }

  private final class Branch extends ChunkedSource {
    final Deque<FloatBuffer> waiting = new ArrayDeque<>();

    Branch(AudioSource source) {
      super(source);
    }

    @Override
    protected FloatBuffer nextChunk(int wantedFrames) throws IOException {
      if (waiting.isEmpty()) {
        deal();
      }
      return waiting.isEmpty() ? END : waiting.removeFirst();
    }
  }
}
