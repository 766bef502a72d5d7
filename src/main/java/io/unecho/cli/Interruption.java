package io.unecho.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Turns Ctrl-C into a request to stop, and holds the JVM's exit until the command has finished. */
final class Interruption {
  private static final long GRACE_SECONDS = 5;

  private final CountDownLatch requested = new CountDownLatch(1);
  private final CountDownLatch finished = new CountDownLatch(1);
  private final Thread hook = new Thread(this::onSignal);
  private volatile boolean succeeded;

  Interruption() {
    Runtime.getRuntime().addShutdownHook(hook);
  }

  private void onSignal() {
    requested.countDown();
    try {
      // Ctrl-C is how a live run is meant to end, so it is no failure.
      if (finished.await(GRACE_SECONDS, TimeUnit.SECONDS) && succeeded) {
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

  void finish(boolean success) {
    succeeded = success && requested.getCount() == 0;
    finished.countDown();
  }
}
