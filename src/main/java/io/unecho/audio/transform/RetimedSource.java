package io.unecho.audio.transform;

import io.unecho.audio.AudioSource;
import io.unecho.dsp.resample.SincResampler;
import java.util.Arrays;

/** A source played faster or slower than its rate says, and given at any rate. It adds no delay. */
public final class RetimedSource extends PacedSource {
  private static final int PERIODS = 48;
  private static final double PASSED = 0.97;
  private static final double KAISER_BETA = 7;

  private final SincResampler[] resamplers;

  /** Each second that is given takes {@code speed} seconds of the source. */
  public RetimedSource(AudioSource source, int rateHz, double speed) {
    super(source, rateHz, speed * source.rateHz() / rateHz);
    resamplers = new SincResampler[source.channels()];
    Arrays.setAll(resamplers, channel -> new SincResampler(step, PERIODS, PASSED, KAISER_BETA));
  }

  @Override
  void take(float[] chunk) {
    for (int channel = 0; channel < resamplers.length; channel++) {
      resamplers[channel].write(chunk, channel, resamplers.length, CHUNK_FRAMES);
    }
  }

  @Override
  int give(float[] samples, int at, int most) {
    int width = resamplers.length;
    int count = 0;
    for (int channel = 0; channel < width; channel++) {
      count = resamplers[channel].read(samples, at * width + channel, width, most);
    }
    return count;
  }
}
