package io.unecho.live;

import java.util.concurrent.atomic.AtomicInteger;

/**
 * The right to one end of a ring, as it passes from an old device's thread to a newer one's. The
 * old one keeps it until the new one has sound, so there is no gap. Nobody waits.
 */
final class Baton {
  /** Twice the holder's number, and one more while it is at work. */
  private final AtomicInteger state = new AtomicInteger();

  private final AtomicInteger runners = new AtomicInteger();

  /** A number that outranks all before it. */
  int newRunner() {
    return runners.incrementAndGet();
  }

  /** Returns whether this runner may work. If so, it must call {@link #release}. */
  boolean take(int runner) {
    int seen = state.get();
    return seen % 2 == 0 && seen / 2 <= runner && state.compareAndSet(seen, 2 * runner + 1);
  }

  void release(int runner) {
    state.set(2 * runner);
  }
}
