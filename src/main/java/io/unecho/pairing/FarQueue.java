package io.unecho.pairing;

import java.util.concurrent.atomic.AtomicLong;

/**
 * Keeps the place in a far end that is handed over before it is played, for a caller that cannot
 * wait.
 *
 * <p>No sound is heard before it was handed over. So a playback is placed at the moment of its
 * first block, and the place then runs on with the microphone's frames. It is moved only if the far
 * end comes too late for it, or piles up. Each move costs the canceller its lock for a moment.
 */
public final class FarQueue {
  /**
   * A move that leaves the echo this far behind the far end takes all the reserve that there is.
   */
  private static final int LEAST_LAG_MS = 15;

  /** Without a known echo, a shortfall is made good with this much to spare. */
  private static final int MARGIN_MS = 2;

  /** The least that waits is watched for so long, and for twice the longest burst. */
  private static final int WATCH_MS = 500;

  /** More than the reserve and this is a backlog, as after a gap in the microphone. */
  private static final int BACKLOG_MS = 8;

  private static final int BACKLOG_WITH_ECHO_MS = 30;

  private static final long NEVER = Long.MIN_VALUE;

  private final FarCursor cursor;
  private final double framesPerMs;
  private final AtomicLong firstHandedNanos = new AtomicLong(NEVER);
  private long lastNanos = NEVER;
  private final StreamClock micClock;
  private long captured;
  private long arrived;
  private boolean playing;

  /**
   * The least that should wait. After a timed start it is NaN, until the card's buffer has shown.
   */
  private double reserve;

  private double leastSpare;
  private long watched;
  private long longestBurst;
  private long lastLongestBurst;

  public FarQueue(FarCursor cursor) {
    this.cursor = cursor;
    framesPerMs = cursor.rateHz / 1000.0;
    micClock = new StreamClock(cursor.rateHz);
    watchAnew();
  }

  /** Playback thread: notes that a block is about to go into the ring. All else is the other's. */
  public void handing(long nanos) {
    firstHandedNanos.compareAndSet(NEVER, nanos);
  }

  /**
   * Settles the place for the microphone's next {@code frames} frames, its newest.
   *
   * @param lagMs how far the echo is behind the far end, or NaN
   */
  public void prepare(int frames, double lagMs, long nanos) {
    long burst = cursor.arrived() - arrived;
    long handedNanos = burst > 0 ? firstHandedNanos.getAndSet(NEVER) : NEVER;
    // A program that runs faster than real time, as on files, says nothing by its timing.
    boolean timed =
        handedNanos != NEVER && lastNanos != NEVER && frames(nanos - lastNanos) > frames / 2.0;
    lastNanos = nanos;
    captured += frames;
    micClock.watch(captured, frames(nanos));
    arrived += burst;
    longestBurst = Math.max(longestBurst, burst);
    double spare = cursor.spare(frames);
    double age = timed ? captured - (frames(handedNanos) - origin(nanos)) : Double.NaN;
    if (!playing && (burst > 0 || spare >= 0)) {
      start(burst, frames, age);
    } else if (spare >= 0) {
      // What waited at the handover does not depend on how the two sides' bursts fall.
      watch(timed ? Math.min(spare, Math.max(0, spare - burst + age)) : spare, frames);
    } else if (burst > 0 && leastSpare < 0) {
      fallBack(-spare, lagMs);
    } else {
      // It has stopped, or is late. The place runs on, and what comes next will tell.
      playing = playing && spare > -longestShortfall(lagMs);
      leastSpare = spare;
    }
  }

  /** A far end that is later than its own echo would be was not played on time either. */
  private double longestShortfall(double lagMs) {
    return Double.isNaN(lagMs) ? 0 : lagMs * framesPerMs;
  }

  /** When the microphone's first frame was captured. This block itself may have come late. */
  private double origin(long nanos) {
    return micClock.sure() ? micClock.origin() : frames(nanos) - captured;
  }

  private double frames(long nanos) {
    return nanos / 1e6 * framesPerMs;
  }

  /** {@code age} is the frames since the first block was handed over, or NaN. */
  private void start(long burst, int frames, double age) {
    long lateness = Double.isNaN(age) ? 0 : Math.round(frames - age);
    cursor.move(arrived - burst - lateness - cursor.place());
    cursor.move((long) Math.min(0, cursor.spare(frames) - MARGIN_MS * framesPerMs));
    playing = true;
    reserve = Double.isNaN(age) ? 0 : Double.NaN;
    watchAnew();
  }

  private void fallBack(double shortfall, double lagMs) {
    double room = Double.isNaN(lagMs) ? 0 : (lagMs - LEAST_LAG_MS) * framesPerMs - shortfall;
    reserve = Math.max(MARGIN_MS * framesPerMs, room);
    cursor.move(-Math.round(shortfall + reserve));
    watchAnew();
  }

  private void watch(double spare, int frames) {
    leastSpare = Math.min(leastSpare, spare);
    watched += frames;
    if (watched
        > Math.max(WATCH_MS * framesPerMs, 2.0 * Math.max(longestBurst, lastLongestBurst))) {
      double backlog = (cursor.echoHeld() ? BACKLOG_WITH_ECHO_MS : BACKLOG_MS) * framesPerMs;
      if (Double.isNaN(reserve)) {
        reserve = Math.max(0, leastSpare);
      } else if (leastSpare > reserve + backlog) {
        cursor.move(Math.round(leastSpare - reserve - MARGIN_MS * framesPerMs));
      }
      lastLongestBurst = longestBurst;
      longestBurst = 0;
      watchAnew();
    }
  }

  private void watchAnew() {
    leastSpare = Double.POSITIVE_INFINITY;
    watched = 0;
  }

  /** Gives the next piece of what was prepared. */
  public void read(float[] block, int frames) {
    cursor.catchUp(Integer.MAX_VALUE);
    cursor.readAny(block, frames);
  }
}
