package io.unecho.audio.transform;

import io.unecho.audio.AudioSource;
import java.io.IOException;

/** A source that reads from another, and closes it. */
public abstract class DerivedSource implements AudioSource {
  protected final AudioSource source;

  protected DerivedSource(AudioSource source) {
    this.source = source;
  }

  @Override
  public int rateHz() {
    return source.rateHz();
  }

  @Override
  public int channels() {
    return source.channels();
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
