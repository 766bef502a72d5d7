package io.unecho.live.stream;

import java.util.concurrent.atomic.AtomicInteger;

/**
 * The right to one end of a ring, as it passes from an old device's thread to a newer one's. The
 * old one keeps it until the new one has sound, so there is no gap. Nobody waits.
 */
final class RingOwnership {
  /** Twice the holder's number, and one more while it is at work. */
  private final AtomicInteger state = new AtomicInteger();

  private final AtomicInteger claimants = new AtomicInteger();

  /** A number that outranks all before it. */
  int newClaimant() {
    return claimants.incrementAndGet();
  }

  /** Returns whether this claimant may work. If so, it must call {@link #release}. */
  boolean take(int claimant) {
    int seen = state.get();
    return seen % 2 == 0 && seen / 2 <= claimant && state.compareAndSet(seen, 2 * claimant + 1);
  }

  void release(int claimant) {
    state.set(2 * claimant);
  }
}
