package io.unecho.live.stream;

import io.unecho.live.device.Feed;
import io.unecho.pairing.SampleRing;
import io.unecho.pairing.Varispeed;
import io.unecho.pairing.XrunCounters;
import java.util.Arrays;

/**
 * Feeds an output device from a ring that another clock fills. It reads a little faster or slower,
 * so that the ring just never runs dry: that is the least delay, with no ticks.
 */
public final class Playout implements Feed {
  /**
   * What should be left in the ring at its emptiest. An underrun that more would have bridged adds
   * to it for some minutes, as a machine that stalls once will again.
   */
  private static final double LEAST_BUFFER_S = 0.018;

  private static final double MOST_BUFFER_S = 0.045;
  private static final double BUFFER_STEP_S = 0.004;
  private static final double BUFFER_DECAY = 0.9997;

  /** An excess is worked off over about this long, at a speed whose pitch no one hears. */
  private static final double SETTLING_S = 20;

  private static final double MOST_SPEED_CHANGE = 0.001;

  /** An excess over this, as after a stall, is cut out. */
  private static final double MOST_EXCESS_S = 0.02;

  /** More than any burst explains: the output was away, and what waits is no longer news. */
  private static final double STALE_S = 0.3;

  /** Underruns closer together than this show longer bursts, which need more delay. */
  private static final double LONE_UNDERRUN_S = 2;

  private static final double FADE_S = 0.002;

  private final Varispeed ring;
  private final int rateHz;
  private final XrunCounters xruns;
  private double bufferS = LEAST_BUFFER_S;
  private double speed = 1;
  private double lastExcessS;
  private double earlierExcessS;
  private int leastLeft = Integer.MAX_VALUE;
  private int windowFrames;
  private long playedFrames;
  private long dryFrames;
  private int heldFrames;
  private boolean playing;
  private boolean settled;
  private float last;

  /** What is left of the jump at a break, which fades out so that the break does not click. */
  private float jump;

  private boolean broken;

  public Playout(SampleRing ring, int rateHz, XrunCounters xruns) {
    this.ring = new Varispeed(ring, 1);
    this.rateHz = rateHz;
    this.xruns = xruns;
  }

  @Override
  public void render(float[] out, int frames) {
    boolean stale = dropStale();
    boolean enough = ring.canRead(frames, speed) && (playing || buffered(frames));
    if (!ring.canRead(frames, speed)) {
      xruns.underruns.addAndGet(playing && settled && !stale ? 1 : 0);
      dryFrames = stale ? Integer.MAX_VALUE : (playing ? 0 : dryFrames) + frames;
      heldFrames = 0;
    }
    broken |= playing != enough;
    playedFrames = enough ? (playing ? playedFrames : 0) + frames : playedFrames;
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

  private boolean dropStale() {
    if (ring.availableFrames() <= STALE_S * rateHz) {
      return false;
    }
    // While it played, the output has only been idle, as it is when no program listens.
    xruns.overruns.addAndGet(settled && !playing && dryFrames < Integer.MAX_VALUE ? 1 : 0);
    ring.skipFrames(ring.availableFrames());
    return true;
  }

  /**
   * Holds new sound back for the jitter buffer's time. Its amount would say nothing, after a burst.
   */
  private boolean buffered(int frames) {
    if (heldFrames == 0 && settled && dryFrames < (MOST_BUFFER_S - LEAST_BUFFER_S) * rateHz) {
      bufferS = Math.min(MOST_BUFFER_S, bufferS + BUFFER_STEP_S);
    }
    if (playedFrames > LONE_UNDERRUN_S * rateHz
        && ring.availableFrames() > dryFrames + heldFrames + frames + LEAST_BUFFER_S / 2 * rateHz) {
      // The sound was only late. Playing on from where it would be leaves no delay to cut out.
      ring.skipFrames(dryFrames + heldFrames);
      leastLeft = Integer.MAX_VALUE;
      windowFrames = 0;
      return true;
    }
    heldFrames += frames;
    // A start errs on the long side, as the first window cuts the excess to the sample.
    return heldFrames > (bufferS + (settled ? 0 : MOST_EXCESS_S)) * rateHz;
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
    double excessS = (double) leastLeft / rateHz - bufferS;
    if (excessS > (settled ? MOST_EXCESS_S : 0)) {
      xruns.overruns.addAndGet(settled ? 1 : 0);
      ring.skipFrames((int) (excessS * rateHz));
      broken = true;
      excessS = 0;
    } else if (!settled) {
      // The microphone has begun to wait for the far end, which took from the jitter buffer.
      playing = false;
      broken = true;
      heldFrames = 1 + leastLeft;
    }
    settled |= playing;
    // One late burst is what the jitter buffer is for, and must not bend the pitch.
    double steadyExcessS = Math.max(excessS, Math.max(lastExcessS, earlierExcessS));
    earlierExcessS = lastExcessS;
    lastExcessS = excessS;
    speed =
        1 + Math.max(-MOST_SPEED_CHANGE, Math.min(MOST_SPEED_CHANGE, steadyExcessS / SETTLING_S));
    bufferS = Math.max(LEAST_BUFFER_S, bufferS * BUFFER_DECAY);
    leastLeft = Integer.MAX_VALUE;
    windowFrames = 0;
  }
}
