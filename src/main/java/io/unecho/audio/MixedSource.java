package io.unecho.audio;

import java.io.IOException;

/** The mean of a source's channels. */
public final class MixedSource extends DerivedSource {
  private float[] wide = new float[0];

  private final float laterSign;

  private MixedSource(AudioSource source, float laterSign) {
    super(source);
    this.laterSign = laterSign;
  }

  /** Half of left less right, which holds what the mean of opposed channels loses. */
  public static AudioSource side(AudioSource stereo) {
    return new MixedSource(stereo, -1);
  }

  /** The source itself if it has at most so many channels, or else their mean. */
  public static AudioSource atMost(int channels, AudioSource source) {
    return source.channels() <= channels ? source : new MixedSource(source, 1);
  }

  @Override
  public int channels() {
    return 1;
  }

  @Override
  public int read(float[] samples, int frames) throws IOException {
    int width = source.channels();
    if (wide.length < frames * width) {
      wide = new float[frames * width];
    }
    int count = source.read(wide, frames);
    for (int i = 0; i < count; i++) {
      float sum = 0;
      for (int channel = 0; channel < width; channel++) {
        sum += (channel == 0 ? 1 : laterSign) * wide[i * width + channel];
      }
      samples[i] = sum / width;
    }
    return count;
  }
}
