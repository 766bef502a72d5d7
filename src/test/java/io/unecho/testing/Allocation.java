package io.unecho.testing;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;

/** Counts the bytes that a piece of work allocates. */
public final class Allocation {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private static final int MOST_ROUNDS = 1000;

  private static final int ROUNDS = 5;

  private Allocation() {}

  /**
   * The bytes of five rounds in a row, once the JIT has compiled the work: until then vectors
   * allocate. Work that allocates now and then never gets there.
   */
  public static long onceCompiled(Runnable work) {
    long bytes = -1;
    for (int round = 0; round < MOST_ROUNDS && bytes != 0; round += ROUNDS) {
      long before = THREADS.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < ROUNDS; i++) {
        work.run();
      }
      bytes = THREADS.getCurrentThreadAllocatedBytes() - before;
    }
    return bytes;
  }

  /**
   * Runs a class whose main method prints {@link #onceCompiled}, in a JVM with the launcher's
   * flags, as a live call has. Without them the JIT now and then leaves a kernel allocating.
   */
  public static long inOwnJvm(Class<?> program) throws Exception {
    String classPath = System.getProperty("java.class.path");
    String printed =
        Tools.run(
            Tools.java(),
            "@src/launcher/jvm.options",
            "--add-modules=jdk.incubator.vector",
            "-cp",
            classPath,
            program.getName());
    return Long.parseLong(printed.lines().reduce("", (earlier, last) -> last));
  }
}
