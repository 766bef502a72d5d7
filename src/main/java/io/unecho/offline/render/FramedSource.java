package io.unecho.offline.render;

import io.unecho.audio.AudioSource;
import io.unecho.audio.transform.DerivedSource;
import io.unecho.offline.survey.Survey;
import java.io.IOException;
import java.util.BitSet;

/** A mono source in some of a survey's frames, and silence in the others. */
final class FramedSource extends DerivedSource {
  private static final double FADE_S = 0.01;

  private final BitSet kept;
  private long position;
  private float gain = 1;

  FramedSource(AudioSource source, BitSet kept) {
    super(source);
    this.kept = kept;
  }

  @Override
  public int read(float[] samples, int frames) throws IOException {
    int count = source.read(samples, frames);
    float step = (float) (1 / (FADE_S * rateHz()));
    double perSample = 1 / (Survey.FRAME_S * rateHz());
    for (int i = 0; i < count; i++, position++) {
      boolean open = kept.get((int) (position * perSample));
      gain = open ? Math.min(1, gain + step) : Math.max(0, gain - step);
      samples[i] *= gain;
    }
    return count;
  }
}
