package io.unecho.live.device;

import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** A task whose work says for how long to sleep afterwards. */
public final class TimedTask implements AudioThread.Task {
  public static final long UNTIL_WOKEN = Long.MAX_VALUE;

  private final LongSupplier work;
  private volatile @Nullable Thread thread;

  /** {@code work} returns the nanoseconds to sleep. */
  public TimedTask(LongSupplier work) {
    this.work = work;
  }

  @Override
  public void workAndSleep() {
    thread = Thread.currentThread();
    LockSupport.parkNanos(work.getAsLong());
  }

  @Override
  public void wake() {
    LockSupport.unpark(thread);
  }
}
