package io.unecho.audio.transform;

import io.unecho.audio.AudioSource;
import java.io.IOException;

/** A source through a resampler: it ends where the source does, at the new pace. */
abstract class PacedSource extends DerivedSource {
  static final int CHUNK_FRAMES = 2048;

  /** The frames that it takes for each one that it gives. */
  final double step;

  private final int rateHz;
  private final float[] chunk;
  private long framesIn;
  private long framesOut;
  private boolean ended;

  PacedSource(AudioSource source, int rateHz, double step) {
    super(source);
    this.rateHz = rateHz;
    this.step = step;
    chunk = new float[CHUNK_FRAMES * source.channels()];
  }

  /** Takes a whole chunk, once the last one is used up. */
  abstract void take(float[] chunk);

  /** Writes up to {@code most} frames from the frame {@code at} on, and returns how many. */
  abstract int give(float[] samples, int at, int most);

  @Override
  public final int rateHz() {
    return rateHz;
  }

  @Override
  public final int read(float[] samples, int frames) throws IOException {
    int done = 0;
    while (done < frames) {
      long left = ended ? (long) Math.ceil(framesIn / step - 1e-6) - framesOut : CHUNK_FRAMES;
      if (left <= 0) {
        break;
      }
      int count = give(samples, done, (int) Math.min(left, Math.min(CHUNK_FRAMES, frames - done)));
      done += count;
      framesOut += count;
      if (count == 0) {
        refill();
      }
    }
    return done;
  }

  /** Past the source's end this gives silence, which pushes the last samples through the filter. */
  private void refill() throws IOException {
    int count = source.readPadded(chunk, CHUNK_FRAMES);
    framesIn += count;
    ended |= count < CHUNK_FRAMES;
    take(chunk);
  }
}
