package io.unecho.pairing;

import java.util.concurrent.atomic.AtomicLong;

/** Counts what went wrong with the streams. Any thread may count or read. */
public final class XrunCounters {
  public final AtomicLong underruns = new AtomicLong();
  public final AtomicLong overruns = new AtomicLong();
  public final AtomicLong stalls = new AtomicLong();
  public final AtomicLong slips = new AtomicLong();

  /** Times that the output had nothing to play. */
  public long underruns() {
    return underruns.get();
  }

  /** Times that samples were dropped because too many waited. */
  public long overruns() {
    return overruns.get();
  }

  /** Times that an input stopped delivering. */
  public long stalls() {
    return stalls.get();
  }

  /** Times that the far end was put back in step with the microphone. It cannot be heard. */
  public long slips() {
    return slips.get();
  }

  public long dropouts() {
    return underruns() + overruns() + stalls();
  }
}
