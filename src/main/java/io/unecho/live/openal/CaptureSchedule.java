package io.unecho.live.openal;

/**
 * Says when to look at an OpenAL input again, as OpenAL cannot wake a thread. It looks when the
 * next burst is due, each time a little earlier until it comes too early. So it stays in phase with
 * the device, at little more than one look a burst.
 */
final class CaptureSchedule {
  private static final long ADVANCE_NANOS = 500_000;

  /** The wait for a burst that is due. Arrival times, by which streams are paired, err by this. */
  private static final long RETRY_NANOS = 2_000_000;

  /** After a longer silence than any burst explains, the device has stalled. */
  private static final long STALL_NANOS = 150_000_000;

  private static final long STALLED_RETRY_NANOS = 20_000_000;

  private final int rateHz;
  private int lastBurst;
  private long lastBurstNanos = System.nanoTime();

  CaptureSchedule(int rateHz) {
    this.rateHz = rateHz;
  }

  /** {@code burst} is the frames that this look has found. */
  long sleepNanosAfter(int burst, long nanos) {
    if (burst == 0) {
      return nanos - lastBurstNanos > STALL_NANOS ? STALLED_RETRY_NANOS : RETRY_NANOS;
    }
    // One long burst is a backlog, and says nothing of the next.
    long periodNanos = 1_000_000_000L * Math.min(burst, lastBurst) / rateHz;
    lastBurst = burst;
    lastBurstNanos = nanos;
    return Math.max(RETRY_NANOS, Math.min(STALL_NANOS, periodNanos) - ADVANCE_NANOS);
  }
}
