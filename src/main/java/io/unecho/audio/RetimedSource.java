package io.unecho.audio;

import io.unecho.dsp.SincResampler;
import java.io.IOException;
import java.util.Arrays;

/** A source played faster or slower than its rate says, and given at any rate. It adds no delay. */
public final class RetimedSource extends DerivedSource {
  private static final int CHUNK = 2048;
  private static final int PERIODS = 48;
  private static final double PASSED = 0.97;
  private static final double KAISER_BETA = 7;

  private final int rateHz;
  private final double step;
  private final SincResampler[] resamplers;
  private final float[] interleaved;
  private long framesIn;
  private long framesOut;
  private boolean ended;

  /** Each second that is given takes {@code speed} seconds of the source. */
  public RetimedSource(AudioSource source, int rateHz, double speed) {
    super(source);
    this.rateHz = rateHz;
    step = speed * source.rateHz() / rateHz;
    resamplers = new SincResampler[source.channels()];
    Arrays.setAll(resamplers, channel -> new SincResampler(step, PERIODS, PASSED, KAISER_BETA));
    interleaved = new float[CHUNK * resamplers.length];
  }

  @Override
  public int rateHz() {
    return rateHz;
  }

  @Override
  public int read(float[] samples, int frames) throws IOException {
    int width = resamplers.length;
    int done = 0;
    while (done < frames) {
      long left = ended ? (long) Math.ceil(framesIn / step - 1e-6) - framesOut : CHUNK;
      if (left <= 0) {
        break;
      }
      int wanted = (int) Math.min(left, frames - done);
      int count = 0;
      for (int channel = 0; channel < width; channel++) {
        count = resamplers[channel].read(samples, done * width + channel, width, wanted);
      }
      done += count;
      framesOut += count;
      if (count == 0) {
        refill();
      }
    }
    return done;
  }

  /** Past the source's end this gives silence, which pushes the last samples through the filter. */
  private void refill() throws IOException {
    int count = source.readPadded(interleaved, CHUNK);
    framesIn += count;
    ended |= count < CHUNK;
    for (int channel = 0; channel < resamplers.length; channel++) {
      resamplers[channel].write(interleaved, channel, resamplers.length, CHUNK);
    }
  }
}
