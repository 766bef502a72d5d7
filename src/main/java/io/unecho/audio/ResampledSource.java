package io.unecho.audio;

import be.tarsos.dsp.resample.Resampler;
import java.io.IOException;
import java.nio.FloatBuffer;

/** A source at another rate, by TarsosDSP's windowed sinc. It adds no delay. */
public final class ResampledSource extends DerivedSource {
  private static final int CHUNK = 2048;

  private final int rateHz;
  private final double factor;
  private final Resampler[] resamplers;
  private final FloatBuffer[] pending;
  private final float[] interleaved;
  private final FloatBuffer made = FloatBuffer.allocate(CHUNK);
  private long framesIn;
  private long framesOut;
  private boolean ended;

  private ResampledSource(AudioSource source, int rateHz) {
    super(source);
    this.rateHz = rateHz;
    factor = (double) rateHz / source.rateHz();
    resamplers = new Resampler[source.channels()];
    pending = new FloatBuffer[resamplers.length];
    for (int channel = 0; channel < resamplers.length; channel++) {
      resamplers[channel] = new Resampler(true, factor, factor);
      pending[channel] = FloatBuffer.allocate(CHUNK).limit(0);
    }
    interleaved = new float[CHUNK * resamplers.length];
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
  public int rateHz() {
    return rateHz;
  }

  @Override
  public int read(float[] samples, int frames) throws IOException {
    int done = 0;
    while (done < frames) {
      if (!pending[0].hasRemaining()) {
        refill();
      }
      long left = ended ? (long) Math.ceil(framesIn * factor - 1e-6) - framesOut : CHUNK;
      if (left <= 0) {
        break;
      }
      int wanted = (int) Math.min(left, Math.min(CHUNK, frames - done));
      for (int channel = 0; channel < resamplers.length; channel++) {
        resamplers[channel].process(factor, pending[channel], false, made.clear().limit(wanted));
        for (int i = 0; i < made.position(); i++) {
          samples[(done + i) * resamplers.length + channel] = made.get(i);
        }
      }
      done += made.position();
      framesOut += made.position();
    }
    return done;
  }

  /** Past the source's end this gives silence, which pushes the last samples through the filter. */
  private void refill() throws IOException {
    int count = source.readPadded(interleaved, CHUNK);
    framesIn += count;
    ended |= count < CHUNK;
    for (int channel = 0; channel < pending.length; channel++) {
      pending[channel].clear();
      for (int i = 0; i < CHUNK; i++) {
        pending[channel].put(i, interleaved[i * pending.length + channel]);
      }
    }
  }
}
