package io.unecho.live;

import java.util.Arrays;

/**
 * Gives each block of the microphone the far end of the same moment. The microphone's clock leads.
 *
 * <p>The far end's position moves on with every block, even when silence must stand in for it, so
 * samples that come late are dropped and time does not slip. Its speed comes from the canceller,
 * which sees the drift in the echo itself: arrival times are too coarse to steer by. They only tell
 * when the position is wrong, as at the start and after samples were lost.
 */
final class FarPairing {
  /** The far end is taken from this much later than the microphone, so it never trails its echo. */
  private static final int LEAD_MS = 6;

  /**
   * A smaller error is within the arrival times' noise. Mending one costs the canceller its lock.
   */
  private static final int TOLERANCE_MS = 5;

  private static final int TOLERANCE_WITH_ECHO_MS = 8;

  /**
   * A lesser error than this must last before it is mended. When the server itself pauses, both
   * streams lose the same time, but their clocks do not show it at the same moment.
   */
  private static final int GROSS_ERROR_MS = 40;

  private static final int LASTING_MS = 900;

  /** An error that crept in as slowly as a drift does may grow to this while an echo is held. */
  private static final int MOST_CREEP_MS = 16;

  private static final double MOST_DRIFT = 0.001;

  /** Slips that nearly undo each other within this time are made to do so exactly. */
  private static final int UNDO_MS = 3000;

  /**
   * After the whole process has paused, one stream's backlog can come this long after the other's.
   */
  private static final int CATCH_UP_MS = 5;

  private static final int MIC_STALL_MS = 500;

  /** So much of the far end is kept for a microphone that has stalled. */
  private static final int MOST_KEPT_MS = 2000;

  private final Varispeed far;
  private final double framesPerMs;
  private final Mishaps mishaps;
  private final StreamClock farClock;
  private final StreamClock micClock;
  private long micPosition;

  /** The far end's position, less what has left its ring. Under 0, silence is due. */
  private long ahead;

  private double creep;
  private long slipped;
  private double slippedAt;
  private double rightAt;
  private double waitingSince = Double.NaN;
  private boolean paired;
  private boolean farStalled = true;
  private boolean micStalled = true;
  private volatile double speed = 1;
  private volatile boolean echoHeld;

  FarPairing(SampleRing ring, int channels, int rateHz, Mishaps mishaps) {
    far = new Varispeed(ring, channels);
    framesPerMs = rateHz / 1000.0;
    this.mishaps = mishaps;
    farClock = new StreamClock(rateHz);
    micClock = new StreamClock(rateHz);
  }

  /** Any one thread: changes the far end's speed, and tells whether the canceller holds an echo. */
  void steer(double change, boolean echoHeld) {
    speed = 1 + within(MOST_DRIFT, speed - 1 + change);
    this.echoHeld = echoHeld;
  }

  double speed() {
    return speed;
  }

  /**
   * Fills {@code block} and returns true, unless the microphone or the far end must be waited for.
   * After true, the caller takes {@code frames} frames of the microphone.
   */
  boolean next(int micWaiting, float[] block, int frames, long nanos) {
    double now = nanos / 1e6 * framesPerMs;
    farClock.watch(far.position() + far.availableFrames(), now);
    micClock.watch(micPosition + micWaiting, now);
    watchMic(now);
    if (micWaiting < frames) {
      return false;
    }
    boolean sure = farClock.sure() && micClock.sure();
    if (sure) {
      mendPosition(now);
    } else {
      rightAt = now;
    }
    ahead -= far.skipFrames(Math.max(ahead, far.availableFrames() - (long) frames(MOST_KEPT_MS)));
    double speedNow = speed;
    if (paired && ahead == 0 && far.canRead(frames, speedNow)) {
      far.read(block, frames, speedNow);
      farStalled = false;
    } else if (ahead >= 0 && worthWaiting(now, sure)) {
      return false;
    } else {
      mishaps.stalls.addAndGet(farStalled || ahead < 0 ? 0 : 1);
      farStalled |= ahead >= 0;
      ahead += far.pass(frames, speedNow);
      Arrays.fill(block, 0);
    }
    if (sure) {
      creep += within(MOST_DRIFT * frames, error(micPosition + frames) - creep);
    }
    micPosition += frames;
    waitingSince = Double.NaN;
    return true;
  }

  private void watchMic(double now) {
    boolean stalled = micClock.silence(now) > frames(MIC_STALL_MS);
    mishaps.stalls.addAndGet(stalled && !micStalled ? 1 : 0);
    micStalled = stalled;
    if (stalled) {
      ahead -= far.skipFrames(far.availableFrames() - (long) frames(MOST_KEPT_MS));
    }
  }

  private boolean worthWaiting(double now, boolean sure) {
    waitingSince = Double.isNaN(waitingSince) || micClock.overdue(now) ? now : waitingSince;
    return farStalled
        ? sure && !farClock.overdue(now)
        : !farClock.overdue(now) || now - waitingSince < frames(CATCH_UP_MS);
  }

  /** By how much the far end's position is short of the one for this frame of the microphone. */
  private double error(long micFrame) {
    return micFrame
        + (micClock.origin() - farClock.origin())
        + frames(LEAD_MS)
        - (far.position() + ahead);
  }

  private void mendPosition(double now) {
    creep = within(echoHeld ? frames(MOST_CREEP_MS) : 0, creep);
    long slip = Math.round(error(micPosition) - creep);
    if (Math.abs(slip) <= frames(echoHeld ? TOLERANCE_WITH_ECHO_MS : TOLERANCE_MS)) {
      rightAt = now;
    }
    if (paired && Math.abs(slip) < frames(GROSS_ERROR_MS) && now - rightAt < frames(LASTING_MS)) {
      return;
    }
    slipped = now - slippedAt < frames(UNDO_MS) ? slipped : 0;
    slip = Math.abs(slip + slipped) < frames(TOLERANCE_MS) / 2 ? -slipped : slip;
    ahead += slip;
    slipped += paired ? slip : 0;
    slippedAt = now;
    rightAt = now;
    mishaps.slips.addAndGet(paired ? 1 : 0);
    paired = true;
  }

  private static double within(double bound, double value) {
    return Math.max(-bound, Math.min(bound, value));
  }

  private double frames(int milliseconds) {
    return framesPerMs * milliseconds;
  }
}
