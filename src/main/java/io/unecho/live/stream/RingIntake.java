package io.unecho.live.stream;

import io.unecho.live.device.Intake;
import io.unecho.pairing.SampleRing;
import io.unecho.pairing.XrunCounters;
import java.util.Arrays;

/**
 * Puts the sound of one input after another into a ring, and counts each time that it starts to
 * overflow.
 */
public final class RingIntake {
  /** After a longer wait the output has run dry, and the old input's sound has faded there. */
  private static final long GAP_NANOS = 120_000_000;

  private static final int SILENCE_FRAMES = 256;

  private final SampleRing ring;
  private final int channels;
  private final XrunCounters xruns;
  private final Runnable onSound;
  private final RingOwnership ownership = new RingOwnership();
  private final Splice splice;
  private final float[] silence;
  private int lastInput = 1;
  private long lastNanos;
  private boolean overrunning;

  /** {@code onSound} runs on the input's thread, after each write. */
  public RingIntake(
      SampleRing ring, int channels, int rateHz, XrunCounters xruns, Runnable onSound) {
    this.ring = ring;
    this.channels = channels;
    this.xruns = xruns;
    this.onSound = onSound;
    splice = new Splice(channels, rateHz);
    silence = new float[SILENCE_FRAMES * channels];
  }

  /** For a new input, which takes over with its first sound. */
  public Intake next() {
    return new Input();
  }

  private final class Input implements Intake {
    private final int number = ownership.newClaimant();

    @Override
    public int channels() {
      return channels;
    }

    @Override
    public boolean accept(float[] samples, int sampleChannels, int frames) {
      if (!ownership.take(number)) {
        return false;
      }
      for (int i = 0; sampleChannels > channels && i < frames; i++) {
        samples[i] = (samples[2 * i] + samples[2 * i + 1]) / 2;
      }
      takeOver(number);
      write(samples, frames);
      ownership.release(number);
      onSound.run();
      return true;
    }

    @Override
    public void acceptLoss(int frames) {
      if (ownership.take(number)) {
        splice.cut();
        for (int done = 0; done < frames; done += SILENCE_FRAMES) {
          Arrays.fill(silence, 0);
          write(silence, Math.min(SILENCE_FRAMES, frames - done));
        }
        splice.cut();
        ownership.release(number);
      }
    }
  }

  private void takeOver(int input) {
    long nanos = System.nanoTime();
    if (input != lastInput && nanos - lastNanos > GAP_NANOS) {
      splice.cutAfterSilence();
    } else if (input != lastInput) {
      splice.cut();
    }
    lastInput = input;
    lastNanos = nanos;
  }

  private void write(float[] samples, int frames) {
    splice.smooth(samples, frames);
    boolean dropped = !ring.write(samples, frames * channels);
    xruns.overruns.addAndGet(dropped && !overrunning ? 1 : 0);
    overrunning = dropped;
  }
}
