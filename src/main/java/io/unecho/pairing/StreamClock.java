package io.unecho.pairing;

/**
 * Works out when a stream's samples were captured, from when they arrive.
 *
 * <p>A burst's last sample is its freshest, and delivery is only ever late. So the least lateness
 * of the recent arrivals gives the moment of sample 0, however long the bursts are. Samples that
 * come late leave that origin alone; samples that are lost move it. All times are in frames.
 */
final class StreamClock {
  /**
   * The origin is the least over one to two such spans, which hold several of the longest bursts.
   */
  private static final int ORIGIN_SPAN_MS = 400;

  /** Arrivals this much later than the origin promises are no jitter. */
  private static final int DOUBT_MS = 20;

  /**
   * A backlog comes in a rush. If so many arrivals over so long are all late, samples were lost.
   */
  private static final int PROOF_ARRIVALS = 3;

  private static final int PROOF_MS = 60;

  /** A longer wait between arrivals is a gap, and says nothing of the bursts. */
  private static final int LONGEST_BURST_MS = 130;

  private static final int BURST_SPAN_MS = 2000;

  /**
   * A burst may be this late. It is under the output's jitter buffer, so waiting for it is not
   * heard.
   */
  private static final int GRACE_MS = 15;

  private final double framesPerMs;
  private final RecentLeast origin;
  private final RecentLeast negatedInterval;
  private long arrived;
  private double lastArrival = Double.NEGATIVE_INFINITY;
  private int lateArrivals;
  private double lateSince;
  private double lateOrigin;

  StreamClock(int rateHz) {
    framesPerMs = rateHz / 1000.0;
    origin = new RecentLeast(ORIGIN_SPAN_MS * framesPerMs, Double.NEGATIVE_INFINITY);
    negatedInterval = new RecentLeast(BURST_SPAN_MS * framesPerMs, 0);
  }

  /** Forgets the arrivals so far, which came to so many frames. */
  void restart(long frames) {
    origin.restart(Double.NEGATIVE_INFINITY);
    arrived = frames;
    lastArrival = Double.NEGATIVE_INFINITY;
    lateArrivals = 0;
  }

  /** Notes that so many frames have arrived in all by now. */
  void watch(long frames, double now) {
    if (frames == arrived) {
      return;
    }
    if (now - lastArrival <= LONGEST_BURST_MS * framesPerMs) {
      negatedInterval.add(lastArrival - now, now);
    }
    arrived = frames;
    lastArrival = now;
    double seen = now - frames;
    if (seen <= origin.least() + DOUBT_MS * framesPerMs) {
      origin.add(seen, now);
      lateArrivals = 0;
      return;
    }
    lateSince = lateArrivals == 0 ? now : lateSince;
    lateOrigin = lateArrivals == 0 ? seen : Math.min(lateOrigin, seen);
    if (++lateArrivals >= PROOF_ARRIVALS && now - lateSince >= PROOF_MS * framesPerMs) {
      origin.restart(lateOrigin);
      lateArrivals = 0;
    }
  }

  /** Whether the origin is known, and the latest arrival bore it out. */
  boolean sure() {
    return origin() > Double.NEGATIVE_INFINITY && lateArrivals == 0;
  }

  /** When frame 0 was captured, had none been lost since. */
  double origin() {
    return origin.least();
  }

  /** Whether the next burst should have come by now. */
  boolean overdue(double now) {
    return silence(now) > GRACE_MS * framesPerMs - negatedInterval.least();
  }

  /** The time since the last arrival. */
  double silence(double now) {
    return now - lastArrival;
  }

  /** The least value of this span and the last. All clocks' spans end together. */
  private static final class RecentLeast {
    private final double spanFrames;
    private long span;
    private double earlier;
    private double current;

    RecentLeast(double spanFrames, double first) {
      this.spanFrames = spanFrames;
      restart(first);
    }

    void add(double value, double now) {
      long spanNow = (long) Math.floor(now / spanFrames);
      earlier = spanNow == span ? earlier : current;
      current = spanNow == span ? Math.min(current, value) : value;
      span = spanNow;
    }

    void restart(double value) {
      earlier = value;
      current = value;
    }

    double least() {
      return Math.min(earlier, current);
    }
  }
}
