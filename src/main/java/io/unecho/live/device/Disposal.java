package io.unecho.live.device;

/** Closes a native stream, which can block for good once its server has died. */
public final class Disposal {
  private static final long PATIENCE_MS = 100;

  private Disposal() {}

  /** Runs {@code closing} on a thread that nothing depends on, and waits for it only briefly. */
  public static void run(Runnable closing) {
    Thread thread = new Thread(closing, "unecho closing");
    thread.setDaemon(true);
    thread.start();
    try {
      thread.join(PATIENCE_MS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
