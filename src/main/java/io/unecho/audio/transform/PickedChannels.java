package io.unecho.audio.transform;

import io.unecho.audio.AudioSource;
import java.io.IOException;

/** Some of a source's channels. */
public final class PickedChannels extends DerivedSource {
  private final int[] picked;
  private float[] wide = new float[0];

  /** The channels count from 0. */
  public PickedChannels(AudioSource source, int... picked) {
    super(source);
    this.picked = picked.clone();
  }

  @Override
  public int channels() {
    return picked.length;
  }

  @Override
  public int read(float[] samples, int frames) throws IOException {
    int width = source.channels();
    if (wide.length < frames * width) {
      wide = new float[frames * width];
    }
    int count = source.read(wide, frames);
    for (int channel = 0; channel < picked.length; channel++) {
      for (int i = 0; i < count; i++) {
        samples[i * picked.length + channel] = wide[i * width + picked[channel]];
      }
    }
    return count;
  }
}
