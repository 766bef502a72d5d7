package io.unecho.audio.transform;

import be.tarsos.dsp.resample.Resampler;
import io.unecho.audio.AudioSource;
import java.nio.FloatBuffer;

/** A source at another rate, by TarsosDSP's windowed sinc. It adds no delay. */
public final class ResampledSource extends PacedSource {
  private final double factor;
  private final Resampler[] resamplers;
  private final FloatBuffer[] pending;
  private final FloatBuffer made = FloatBuffer.allocate(CHUNK_FRAMES);

  private ResampledSource(AudioSource source, int rateHz) {
    super(source, rateHz, (double) source.rateHz() / rateHz);
    factor = (double) rateHz / source.rateHz();
    resamplers = new Resampler[source.channels()];
    pending = new FloatBuffer[resamplers.length];
    for (int channel = 0; channel < resamplers.length; channel++) {
      resamplers[channel] = new Resampler(true, factor, factor);
      pending[channel] = FloatBuffer.allocate(CHUNK_FRAMES).limit(0);
    }
  }

  /** The source itself if it has this rate already. */
  public static AudioSource to(int rateHz, AudioSource source) {
    if (source.rateHz() == rateHz) {
      return source;
    }
    try {
      return new ResampledSource(source, rateHz);
    } catch (NoClassDefFoundError leftOut) {
      // TarsosDSP is under the GPL, so programs that use the library need not bring it.
      return new RetimedSource(source, rateHz, 1);
    }
  }

  @Override
  void take(float[] chunk) {
    for (int channel = 0; channel < pending.length; channel++) {
      pending[channel].clear();
      for (int i = 0; i < CHUNK_FRAMES; i++) {
        pending[channel].put(i, chunk[i * pending.length + channel]);
      }
    }
  }

  @Override
  int give(float[] samples, int at, int most) {
    for (int channel = 0; channel < resamplers.length; channel++) {
      made.clear().limit(most);
      do {
        resamplers[channel].process(factor, pending[channel], false, made);
      } while (made.position() == 0 && pending[channel].hasRemaining());
      for (int i = 0; i < made.position(); i++) {
        samples[(at + i) * resamplers.length + channel] = made.get(i);
      }
    }
    return made.position();
  }
}
