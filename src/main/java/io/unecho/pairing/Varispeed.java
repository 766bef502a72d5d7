package io.unecho.pairing;

import io.unecho.dsp.SampleHistory;
import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.resample.SincTable;
import java.util.Arrays;

/**
 * Reads a ring's interleaved frames a little faster or slower than they came, to follow a clock.
 */
public final class Varispeed {
  private final SampleRing ring;
  private final SampleHistory[] channels;
  private final float[] frame;
  private final float[] taps = new float[SincTable.TAPS];
  private double fraction;
  private long position;

  public Varispeed(SampleRing ring, int channelCount) {
    this.ring = ring;
    channels = new SampleHistory[channelCount];
    Arrays.setAll(channels, channel -> new SampleHistory(8 * SincTable.TAPS));
    frame = new float[channelCount];
  }

  public int availableFrames() {
    return ring.available() / frame.length;
  }

  /** The frames that have left the ring. */
  long position() {
    return position;
  }

  /** Drops up to so many frames, and returns how many. */
  public int skipFrames(long most) {
    int frames = (int) Math.max(0, Math.min(most, availableFrames()));
    ring.skip(frames * frame.length);
    position += frames;
    return frames;
  }

  /** Lets the time of so many frames go by unread. Returns how many that would have taken. */
  int pass(int frames, double speed) {
    fraction += frames * speed;
    int whole = (int) fraction;
    fraction -= whole;
    return whole;
  }

  /** Whether the ring holds enough for so many frames at this speed. */
  public boolean canRead(int frames, double speed) {
    return availableFrames() > frames * speed + fraction;
  }

  /** {@code speed} is frames taken for each frame given. At exactly 1 it only delays. */
  public void read(float[] out, int frames, double speed) {
    readPadded(out, frames, speed, 0);
  }

  /**
   * Reads from {@code ahead} frames past the ring's next, with silence for what the ring lacks.
   * That goes through the interpolator too, or the end of a sound would stay behind in it.
   *
   * @return how far ahead of the ring it is afterwards
   */
  long readPadded(float[] out, int frames, double speed, long ahead) {
    for (int i = 0; i < frames; i++) {
      for (fraction += speed; fraction >= 1; fraction--) {
        if (ahead == 0 && ring.read(frame, 0, frame.length) > 0) {
          position++;
        } else {
          Arrays.fill(frame, 0);
          ahead++;
        }
        for (int channel = 0; channel < frame.length; channel++) {
          channels[channel].samples()[channels[channel].extend(1)] = frame[channel];
        }
      }
      SincTable.taps(fraction, taps);
      for (int channel = 0; channel < frame.length; channel++) {
        SampleHistory past = channels[channel];
        out[i * frame.length + channel] =
            Kernels.BEST.dot(taps, 0, past.samples(), past.end() - taps.length, taps.length);
      }
    }
    return ahead;
  }
}
