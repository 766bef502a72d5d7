package io.unecho.live;

import io.unecho.live.sound.Intake;
import io.unecho.pairing.Mishaps;
import io.unecho.pairing.SampleRing;

/**
 * Puts the sound of one input after another into a ring, and counts each time that it starts to
 * overflow.
 */
final class RingIntake {
  /** After a longer wait the output has run dry, and the old input's sound has faded there. */
  private static final long GAP_NANOS = 120_000_000;

  private final SampleRing ring;
  private final int channels;
  private final Mishaps mishaps;
  private final Baton baton = new Baton();
  private final Splice splice;
  private int lastInput = 1;
  private long lastNanos;
  private boolean overrunning;

  RingIntake(SampleRing ring, int channels, int rateHz, Mishaps mishaps) {
    this.ring = ring;
    this.channels = channels;
    this.mishaps = mishaps;
    splice = new Splice(channels, rateHz);
  }

  /** For a new input, which takes over with its first sound. */
  Intake next() {
    int input = baton.newRunner();
    return new Intake() {
      @Override
      public int channels() {
        return channels;
      }

      @Override
      public void accept(float[] samples, int frames) {
        if (baton.take(input)) {
          write(input, samples, frames);
          baton.release(input);
        }
      }
    };
  }

  private void write(int input, float[] samples, int frames) {
    long nanos = System.nanoTime();
    if (input != lastInput && nanos - lastNanos > GAP_NANOS) {
      splice.cutAfterSilence();
    } else if (input != lastInput) {
      splice.cut();
    }
    lastInput = input;
    lastNanos = nanos;
    splice.smooth(samples, frames);
    boolean dropped = !ring.write(samples, frames * channels);
    mishaps.overruns.addAndGet(dropped && !overrunning ? 1 : 0);
    overrunning = dropped;
  }
}
