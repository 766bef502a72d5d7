package io.unecho.live.stream;

import io.unecho.live.device.Intake;
import io.unecho.pairing.SampleRing;
import io.unecho.pairing.XrunCounters;

/**
 * Puts the sound of one input after another into a ring, and counts each time that it starts to
 * overflow.
 */
public final class RingIntake {
  /** After a longer wait the output has run dry, and the old input's sound has faded there. */
  private static final long GAP_NANOS = 120_000_000;

  private final SampleRing ring;
  private final int channels;
  private final XrunCounters xruns;
  private final RingOwnership ownership = new RingOwnership();
  private final Splice splice;
  private int lastInput = 1;
  private long lastNanos;
  private boolean overrunning;

  public RingIntake(SampleRing ring, int channels, int rateHz, XrunCounters xruns) {
    this.ring = ring;
    this.channels = channels;
    this.xruns = xruns;
    splice = new Splice(channels, rateHz);
  }

  /** For a new input, which takes over with its first sound. */
  public Intake next() {
    int input = ownership.newClaimant();
    return new Intake() {
      @Override
      public int channels() {
        return channels;
      }

      @Override
      public void accept(float[] samples, int frames) {
        if (ownership.take(input)) {
          write(input, samples, frames);
          ownership.release(input);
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
    xruns.overruns.addAndGet(dropped && !overrunning ? 1 : 0);
    overrunning = dropped;
  }
}
