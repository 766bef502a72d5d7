package io.unecho.audio.transform;

import io.unecho.audio.AudioSource;
import java.io.IOException;
import java.nio.FloatBuffer;

/** A source that makes its samples in chunks of its own size, and hands them out in any other. */
public abstract class ChunkedSource extends DerivedSource {
  protected static final FloatBuffer END = FloatBuffer.allocate(0);

  private FloatBuffer held = END;

  protected ChunkedSource(AudioSource source) {
    super(source);
  }

  /** The next whole frames, or none at the end. The reader still lacks {@code wantedFrames}. */
  protected abstract FloatBuffer nextChunk(int wantedFrames) throws IOException;

  @Override
  public final int read(float[] samples, int frames) throws IOException {
    int width = channels();
    int done = 0;
    while (done < frames) {
      held = held.hasRemaining() ? held : nextChunk(frames - done);
      int count = Math.min(frames - done, held.remaining() / width);
      if (count == 0) {
        break;
      }
      held.get(samples, done * width, count * width);
      done += count;
    }
    return done;
  }
}
