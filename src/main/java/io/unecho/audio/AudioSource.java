package io.unecho.audio;

import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;

/** A stream of interleaved frames, with samples from -1 to 1. */
public interface AudioSource extends Closeable {
  int rateHz();

  int channels();

  /** Reads {@code frames} frames, or fewer only at the end. Returns how many. */
  int read(float[] samples, int frames) throws IOException;

  /** Reads as {@link #read} does, and fills what is missing with silence. */
  default int readPadded(float[] samples, int frames) throws IOException {
    int count = read(samples, frames);
    Arrays.fill(samples, count * channels(), frames * channels(), 0);
    return count;
  }

  /** Reads up to {@code mostFrames} frames into memory. */
  default float[] readAll(int mostFrames) throws IOException {
    float[] all = new float[0];
    float[] chunk = new float[4096 * channels()];
    int frames = 0;
    for (int count;
        (count = read(chunk, Math.min(4096, mostFrames - frames))) > 0;
        frames += count) {
      if ((frames + count) * channels() > all.length) {
        all = Arrays.copyOf(all, (int) Math.min(mostFrames, 2L * (frames + count)) * channels());
      }
      System.arraycopy(chunk, 0, all, frames * channels(), count * channels());
    }
    return Arrays.copyOf(all, frames * channels());
  }
}
