package io.unecho.testing;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;

/** Counts the bytes that a piece of work allocates. */
public final class Allocation {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private static final int MOST_ROUNDS = 1000;

  private Allocation() {}

  /** Repeats the work until it allocates nothing, as vectors do until the JIT has compiled them. */
  public static long onceCompiled(Runnable work) {
    long bytes = -1;
    for (int round = 0; round < MOST_ROUNDS && bytes != 0; round++) {
      long before = THREADS.getCurrentThreadAllocatedBytes();
      work.run();
      bytes = THREADS.getCurrentThreadAllocatedBytes() - before;
    }
    return bytes;
  }
}
