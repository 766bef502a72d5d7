package io.unecho.cli.live;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Turns Ctrl-C into a request to stop, and holds the JVM's exit until the command has finished. */
final class Interruption {
  /** Before anything was begun there is nothing to save, and a frozen server may be waited on. */
  private static final long STARTING_GRACE_MS = 700;

  private static final long SAVING_GRACE_MS = 5000;

  private final CountDownLatch requested = new CountDownLatch(1);
  private final CountDownLatch finished = new CountDownLatch(1);
  private final Thread hook = new Thread(this::onSignal);
  private volatile boolean begun;
  private volatile boolean succeeded;

  Interruption() {
    Runtime.getRuntime().addShutdownHook(hook);
  }

  private void onSignal() {
    requested.countDown();
    try {
      if (!finished.await(STARTING_GRACE_MS, TimeUnit.MILLISECONDS) && begun) {
        finished.await(SAVING_GRACE_MS, TimeUnit.MILLISECONDS);
      }
      // Ctrl-C is how a live run is meant to end, so it is no failure.
      if (succeeded) {
        Runtime.getRuntime().halt(0);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Waits so long, or less if a stop is asked for. Returns whether one was. */
  boolean awaits(long milliseconds) throws InterruptedException {
    return requested.await(milliseconds, TimeUnit.MILLISECONDS);
  }

  boolean asked() {
    return requested.getCount() == 0;
  }

  /** From now on nothing waits on the server, and there is a summary to finish. */
  void begin() {
    begun = true;
  }

  void finish(boolean success) {
    succeeded = success && asked();
    finished.countDown();
  }
}
