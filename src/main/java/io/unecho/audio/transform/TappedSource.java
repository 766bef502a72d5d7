package io.unecho.audio.transform;

import io.unecho.audio.AudioSource;
import java.io.IOException;

/** A source that shows a listener all that is read from it. */
public final class TappedSource extends DerivedSource {
  /** Hears interleaved frames, which it must leave as they are. */
  public interface Tap {
    void hear(float[] samples, int frames) throws IOException;
  }

  private final Tap tap;

  public TappedSource(AudioSource source, Tap tap) {
    super(source);
    this.tap = tap;
  }

  @Override
  public int read(float[] samples, int frames) throws IOException {
    int count = source.read(samples, frames);
    tap.hear(samples, count);
    return count;
  }
}
