package io.unecho.dsp.warmup;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;

/** Tells whether work allocates, as vector code does until it is compiled. */
public final class Allocations {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private Allocations() {}

  public static boolean by(Runnable work) {
    long before = THREADS.getCurrentThreadAllocatedBytes();
    work.run();
    return THREADS.getCurrentThreadAllocatedBytes() != before;
  }
}
