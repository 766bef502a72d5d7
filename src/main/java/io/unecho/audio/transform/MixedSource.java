package io.unecho.audio.transform;

import io.unecho.audio.AudioSource;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A weighted sum of a source's channels. */
public final class MixedSource extends DerivedSource {
  private final @Nullable ChannelCensus census;
  private float[] weights;
  private float[] wide = new float[0];
  private boolean begun;

  private MixedSource(AudioSource source, float[] weights, @Nullable ChannelCensus census) {
    super(source);
    this.weights = weights;
    this.census = census;
  }

  /** The source itself if it has at most so many channels, or else their mean. */
  public static AudioSource atMost(int channels, AudioSource source) {
    float[] even = new float[source.channels()];
    Arrays.fill(even, 1f / even.length);
    return source.channels() <= channels ? source : new MixedSource(source, even, null);
  }

  /** Mixed as a finished census of the whole source advises. */
  public static AudioSource after(ChannelCensus census, AudioSource source) {
    return source.channels() == 1 ? source : new MixedSource(source, census.weights(), null);
  }

  /** Mixed by what has come so far, which goes into the census. */
  public static AudioSource during(ChannelCensus census, AudioSource source) {
    return source.channels() == 1 ? source : new MixedSource(source, census.weights(), census);
  }

  /** The same with a census of its own. */
  public static AudioSource mono(AudioSource source) {
    return during(new ChannelCensus(source.rateHz(), source.channels()), source);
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
    float[] before = weights;
    if (census != null) {
      census.add(wide, count);
      weights = census.weights();
      before = begun ? before : weights;
      begun = true;
    }
    Arrays.fill(samples, 0, count, 0);
    for (int channel = 0; channel < width; channel++) {
      // A new weight is reached over the read, or it would click.
      float rise = (weights[channel] - before[channel]) / count;
      for (int i = 0; i < count; i++) {
        samples[i] += (before[channel] + rise * i) * wide[i * width + channel];
      }
    }
    return count;
  }
}
