package io.unecho.live;

import java.util.Arrays;

/**
 * Feeds an output device from a ring that another clock fills. It reads a little faster or slower,
 * so that the ring just never runs dry: that is the least delay, with no ticks.
 */
final class Playout implements Player.Source {
  /**
   * What should be left in the ring at its emptiest. An underrun adds to it for some minutes, as a
   * machine that stalls once will again.
   */
  private static final double LEAST_CUSHION_S = 0.02;

  private static final double MOST_CUSHION_S = 0.045;
  private static final double CUSHION_STEP_S = 0.004;
  private static final double CUSHION_DECAY = 0.9997;

  /** An excess is worked off over about this long, at a speed whose pitch no one hears. */
  private static final double SETTLING_S = 20;

  private static final double MOST_SPEED_CHANGE = 0.001;

  /** An excess over this, as after a stall, is cut out. */
  private static final double MOST_EXCESS_S = 0.02;

  private static final double FADE_S = 0.002;

  private final Varispeed ring;
  private final int rateHz;
  private final Mishaps mishaps;
  private double cushionS = LEAST_CUSHION_S;
  private double speed = 1;
  private int leastLeft = Integer.MAX_VALUE;
  private int windowFrames;
  private boolean playing;
  private boolean settled;
  private float last;

  /** What is left of the jump at a break, which fades out so that the break does not click. */
  private float jump;

  private boolean broken;

  Playout(SampleRing ring, int rateHz, Mishaps mishaps) {
    this.ring = new Varispeed(ring, 1);
    this.rateHz = rateHz;
    this.mishaps = mishaps;
  }

  @Override
  public void render(float[] out, int frames) {
    boolean enough = ring.canRead(frames + (playing ? 0 : (int) (cushionS * rateHz)), speed);
    if (playing && !enough && settled) {
      mishaps.underruns.incrementAndGet();
      cushionS = Math.min(MOST_CUSHION_S, cushionS + CUSHION_STEP_S);
    }
    broken |= playing != enough;
    playing = enough;
    if (playing) {
      ring.read(out, frames, speed);
    } else {
      Arrays.fill(out, 0, frames, 0);
    }
    smoothBreak(out, frames);
    if (playing) {
      regulate(frames);
    }
  }

  private void smoothBreak(float[] out, int frames) {
    jump = broken ? last - out[0] : jump;
    broken = false;
    for (int i = 0; i < frames && Math.abs(jump) > 1e-6f; i++) {
      out[i] += jump;
      jump *= (float) (1 - 1 / (FADE_S * rateHz));
    }
    last = out[frames - 1];
  }

  private void regulate(int frames) {
    leastLeft = Math.min(leastLeft, ring.availableFrames());
    windowFrames += frames;
    if (windowFrames < rateHz) {
      return;
    }
    double excessS = (double) leastLeft / rateHz - cushionS;
    if (excessS > (settled ? MOST_EXCESS_S : 0)) {
      mishaps.overruns.addAndGet(settled ? 1 : 0);
      ring.skipFrames((int) (excessS * rateHz));
      broken = true;
      excessS = 0;
    }
    settled = true;
    speed = 1 + Math.max(-MOST_SPEED_CHANGE, Math.min(MOST_SPEED_CHANGE, excessS / SETTLING_S));
    cushionS = Math.max(LEAST_CUSHION_S, cushionS * CUSHION_DECAY);
    leastLeft = Integer.MAX_VALUE;
    windowFrames = 0;
  }
}
