package io.unecho.live.device;

import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** A thread that polls a piece of work, and naps for a millisecond whenever there is none. */
public final class AudioThread implements AutoCloseable {
  private static final long NAP_NANOS = 1_000_000;
  private static final long PATIENCE_MS = 100;

  private final Thread thread;
  private volatile boolean running = true;
  private volatile long busyNanos;

  /** {@code work} returns whether it found something to do. */
  public AudioThread(String name, BooleanSupplier work) {
    thread = new Thread(() -> poll(work), "unecho " + name);
    thread.setDaemon(true);
    thread.start();
  }

  private void poll(BooleanSupplier work) {
    long busy = 0;
    while (running) {
      long start = System.nanoTime();
      if (work.getAsBoolean()) {
        busy += System.nanoTime() - start;
        busyNanos = busy;
      } else {
        LockSupport.parkNanos(NAP_NANOS);
      }
    }
  }

  public long busyNanos() {
    return busyNanos;
  }

  public boolean alive() {
    return thread.isAlive();
  }

  @Override
  public void close() {
    running = false;
    try {
      thread.join(PATIENCE_MS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
