package io.unecho.live.pipewire;

import java.util.concurrent.atomic.AtomicInteger;

/**
 * Keeps the engine thread out of a stream's buffers while the client's loop frees them. Only the
 * loop ever waits, and only for the time of one copy.
 */
final class BufferAccess {
  private static final int REVOKED = 0;
  private static final int FREE = 1;
  private static final int IN_USE = 2;

  private final AtomicInteger state = new AtomicInteger(REVOKED);

  boolean tryAcquire() {
    return state.compareAndSet(FREE, IN_USE);
  }

  void release() {
    state.set(FREE);
  }

  void grant() {
    state.compareAndSet(REVOKED, FREE);
  }

  /** Returns whether access had been granted. */
  boolean revoke() {
    int seen;
    while ((seen = state.compareAndExchange(FREE, REVOKED)) == IN_USE) {
      Thread.onSpinWait();
    }
    return seen == FREE;
  }
}
