package io.unecho.live;

import java.util.Arrays;

/**
 * Gives each block of the microphone the far end of the same moment. The microphone's clock leads.
 *
 * <p>Streams arrive in bursts, so the rings' fill is too coarse to steer by: that would wobble the
 * echo's delay. The speed comes from the canceller, which sees the drift in the echo itself. The
 * fill only sets bounds, which are reached when there is no echo to steer by or a stream lost
 * samples.
 */
final class FarPairing {
  /** How far the far end's ring should be ahead of the microphone's, and the bounds on that. */
  private static final int WANTED_LEAD_MS = 4;

  private static final int LEAST_LEAD_MS = -12;
  private static final int MOST_LEAD_MS = 20;

  /** The microphone waits this long for the far end, and then goes on against silence. */
  private static final int PATIENCE_MS = 40;

  /** A far end this far ahead means that the microphone has stalled. */
  private static final int MIC_STALL_MS = 1000;

  private static final int WINDOW_MS = 500;

  private final Varispeed far;
  private final int rateHz;
  private final Mishaps mishaps;
  private long leadSum;
  private int windowFrames;

  /** Frames of silence that were given in the far end's place, and may still arrive. */
  private int owed;

  private boolean repaying;
  private int silenceDue;
  private boolean farStalled;
  private boolean micStalled;
  private boolean started;

  /** One glance at the rings is off by up to a burst, so the first window corrects it. */
  private boolean centred;

  private volatile double speed = 1;

  FarPairing(SampleRing ring, int channels, int rateHz, Mishaps mishaps) {
    far = new Varispeed(ring, channels);
    this.rateHz = rateHz;
    this.mishaps = mishaps;
  }

  /** Any one thread: changes the speed at which the far end is read. */
  void steer(double change) {
    speed = Math.max(0.999, Math.min(1.001, speed + change));
  }

  double speed() {
    return speed;
  }

  /**
   * Fills {@code block} and returns true, unless the microphone or the far end must be waited for.
   */
  boolean next(int micWaiting, float[] block, int frames) {
    repay(micWaiting);
    int lead = far.availableFrames() - micWaiting;
    if (micWaiting < frames) {
      dropWhileMicStalls(lead);
      return false;
    }
    if (!started || micStalled) {
      started = true;
      micStalled = false;
      centred = false;
      owed = 0;
      leadSum = 0;
      windowFrames = 0;
      slip(lead);
    }
    double now = speed;
    if (silenceDue > 0) {
      silenceDue -= frames;
      Arrays.fill(block, 0);
    } else if (far.canRead(frames, now)) {
      far.read(block, frames, now);
      farStalled = false;
      watchLead(lead, frames);
    } else if (micWaiting < frames(PATIENCE_MS) && !farStalled) {
      return false;
    } else {
      mishaps.stalls.addAndGet(farStalled ? 0 : 1);
      farStalled = true;
      leadSum = 0;
      windowFrames = 0;
      repaying = false;
      owed = Math.min(Integer.MAX_VALUE / 2, owed + frames);
      Arrays.fill(block, 0);
    }
    return true;
  }

  /** A backlog shows that the missing samples were late, not lost: their moment has passed. */
  private void repay(int micWaiting) {
    repaying = owed > 0 && (repaying || far.availableFrames() - micWaiting > frames(MOST_LEAD_MS));
    if (repaying) {
      int repaid = Math.min(owed, far.availableFrames());
      far.skipFrames(repaid);
      owed -= repaid;
      farStalled = false;
    }
  }

  private void dropWhileMicStalls(int lead) {
    if (lead > frames(MIC_STALL_MS)) {
      mishaps.stalls.addAndGet(micStalled || !started ? 0 : 1);
      micStalled = true;
      far.skipFrames(lead - frames(MIC_STALL_MS));
    }
  }

  private void watchLead(int lead, int frames) {
    leadSum += (long) lead * frames;
    windowFrames += frames;
    if (windowFrames >= frames(WINDOW_MS)) {
      int mean = (int) (leadSum / windowFrames);
      if (!centred || mean < frames(LEAST_LEAD_MS) || mean > frames(MOST_LEAD_MS)) {
        mishaps.slips.addAndGet(centred ? 1 : 0);
        slip(mean);
      }
      centred = true;
      owed = 0;
      leadSum = 0;
      windowFrames = 0;
    }
  }

  private void slip(int lead) {
    int excess = lead - frames(WANTED_LEAD_MS);
    far.skipFrames(Math.max(0, excess));
    silenceDue = Math.max(0, -excess);
  }

  private int frames(int milliseconds) {
    return rateHz * milliseconds / 1000;
  }
}
