package io.unecho.live;

import io.unecho.live.sound.Intake;
import io.unecho.pairing.Mishaps;
import io.unecho.pairing.SampleRing;

/** Puts an input's sound into a ring, and counts each time that it starts to overflow. */
final class RingIntake implements Intake {
  private final SampleRing ring;
  private final int channels;
  private final Mishaps mishaps;
  private boolean overrunning;

  RingIntake(SampleRing ring, int channels, Mishaps mishaps) {
    this.ring = ring;
    this.channels = channels;
    this.mishaps = mishaps;
  }

  @Override
  public int channels() {
    return channels;
  }

  @Override
  public void accept(float[] samples, int frames) {
    boolean dropped = !ring.write(samples, frames * channels);
    mishaps.overruns.addAndGet(dropped && !overrunning ? 1 : 0);
    overrunning = dropped;
  }
}
