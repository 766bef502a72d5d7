package io.unecho.audio;

import java.io.IOException;
import java.util.Arrays;

/** A source made later by silence in front, or earlier by dropping its start. */
public final class ShiftedSource extends DerivedSource {
  private long shift;

  /** A positive {@code frames} delays the source. */
  public ShiftedSource(AudioSource source, long frames) {
    super(source);
    shift = frames;
  }

  @Override
  public int read(float[] samples, int frames) throws IOException {
    while (shift < 0 && frames > 0) {
      int dropped = source.read(samples, (int) Math.min(frames, -shift));
      shift = dropped == 0 ? 0 : shift + dropped;
    }
    int silent = (int) Math.max(0, Math.min(frames, shift));
    shift -= silent;
    int count = source.read(samples, frames - silent);
    if (silent > 0) {
      System.arraycopy(samples, 0, samples, silent * channels(), count * channels());
      Arrays.fill(samples, 0, silent * channels(), 0);
    }
    return silent + count;
  }
}
