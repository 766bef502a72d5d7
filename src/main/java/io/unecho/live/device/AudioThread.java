package io.unecho.live.device;

/** A thread that carries sound, and sleeps until there is more. */
public final class AudioThread implements AutoCloseable {
  /** What such a thread does. */
  public interface Task {
    /** Does the work that there is, and then sleeps until there may be more. */
    void workAndSleep();

    /** Any thread: ends the present sleep, or else the next one. */
    void wake();
  }

  private static final long PATIENCE_MS = 100;

  private final Task task;
  private final Thread thread;
  private volatile boolean running = true;

  @SuppressWarnings("ThreadPriorityCheck") // Nothing relies on it.
  public AudioThread(String name, Task task) {
    this.task = task;
    thread = new Thread(this::run, "unecho " + name);
    thread.setDaemon(true);
    // Windows heeds this, and lets other programs' work wait.
    thread.setPriority(Thread.MAX_PRIORITY);
    thread.start();
  }

  private void run() {
    while (running) {
      task.workAndSleep();
    }
  }

  public boolean alive() {
    return thread.isAlive();
  }

  @Override
  public void close() {
    running = false;
    task.wake();
    try {
      thread.join(PATIENCE_MS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
