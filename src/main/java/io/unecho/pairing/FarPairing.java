package io.unecho.pairing;

/**
 * Keeps the place in a far end that is heard after it was played, as on a monitor. It may come
 * later than its echo, so the two streams' arrival times set the place, and the microphone waits
 * for it.
 */
public final class FarPairing {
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

  /** Slips that nearly undo each other within this time are made to do so exactly. */
  private static final int UNDO_MS = 3000;

  /**
   * After the whole process has paused, one stream's backlog can come this long after the other's.
   */
  private static final int CATCH_UP_MS = 5;

  private static final int MIC_STALL_MS = 500;

  /** So much of the far end is kept for a microphone that has stalled. */
  private static final int MOST_KEPT_MS = 2000;

  private final FarCursor cursor;
  private final double framesPerMs;
  private final XrunCounters xruns;
  private final StreamClock farClock;
  private final StreamClock micClock;
  private long micPosition;

  private double creep;
  private long slipped;
  private double slippedAt;
  private double rightAt;
  private double waitingSince = Double.NaN;
  private boolean paired;
  private boolean farStalled = true;
  private boolean micStalled = true;

  public FarPairing(FarCursor cursor, XrunCounters xruns) {
    this.cursor = cursor;
    framesPerMs = cursor.rateHz / 1000.0;
    this.xruns = xruns;
    farClock = new StreamClock(cursor.rateHz);
    micClock = new StreamClock(cursor.rateHz);
  }

  /**
   * Fills {@code block} and returns true, unless the microphone or the far end must be waited for.
   * After true, the caller takes {@code frames} frames of the microphone.
   */
  public boolean next(int micWaiting, float[] block, int frames, long nanos) {
    double now = nanos / 1e6 * framesPerMs;
    farClock.watch(cursor.arrived(), now);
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
    cursor.catchUp((long) frames(MOST_KEPT_MS));
    if (paired && cursor.read(block, frames)) {
      farStalled = false;
    } else if (!cursor.early() && worthWaiting(now, sure)) {
      return false;
    } else {
      xruns.stalls.addAndGet(farStalled || cursor.early() ? 0 : 1);
      farStalled |= !cursor.early();
      cursor.pass(block, frames);
    }
    if (sure) {
      creep += within(FarCursor.MOST_DRIFT * frames, error(micPosition + frames) - creep);
    }
    micPosition += frames;
    waitingSince = Double.NaN;
    return true;
  }

  /** Both streams were closed and start anew, which is no fault of theirs. */
  public void restart() {
    cursor.restart();
    farClock.restart(cursor.arrived());
    micClock.restart(micPosition);
    creep = 0;
    slipped = 0;
    waitingSince = Double.NaN;
    paired = false;
    farStalled = true;
    micStalled = true;
  }

  private void watchMic(double now) {
    boolean stalled = micClock.silence(now) > frames(MIC_STALL_MS);
    xruns.stalls.addAndGet(stalled && !micStalled ? 1 : 0);
    micStalled = stalled;
    if (stalled) {
      cursor.catchUp((long) frames(MOST_KEPT_MS));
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
    return micFrame + (micClock.origin() - farClock.origin()) + frames(LEAD_MS) - cursor.place();
  }

  private void mendPosition(double now) {
    creep = within(cursor.echoHeld() ? frames(MOST_CREEP_MS) : 0, creep);
    long slip = Math.round(error(micPosition) - creep);
    if (Math.abs(slip) <= frames(cursor.echoHeld() ? TOLERANCE_WITH_ECHO_MS : TOLERANCE_MS)) {
      rightAt = now;
    }
    if (paired && Math.abs(slip) < frames(GROSS_ERROR_MS) && now - rightAt < frames(LASTING_MS)) {
      return;
    }
    slipped = now - slippedAt < frames(UNDO_MS) ? slipped : 0;
    slip = Math.abs(slip + slipped) < frames(TOLERANCE_MS) / 2 ? -slipped : slip;
    cursor.move(slip);
    slipped += paired ? slip : 0;
    slippedAt = now;
    rightAt = now;
    xruns.slips.addAndGet(paired ? 1 : 0);
    paired = true;
  }

  private static double within(double bound, double value) {
    return Math.max(-bound, Math.min(bound, value));
  }

  private double frames(int milliseconds) {
    return framesPerMs * milliseconds;
  }
}
