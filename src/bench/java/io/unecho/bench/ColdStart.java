package io.unecho.bench;

import com.sun.management.ThreadMXBean;
import io.unecho.EchoCanceller;
import io.unecho.testing.Call;
import io.unecho.testing.Signals;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;

/**
 * A user's program in a fresh JVM, at the pace of real time: an echo, a talker over it, and a
 * changed path. Takes the rate, the seconds, and "warm" to call warmUp() first.
 */
public final class ColdStart {
  private static final long BLOCK_NANOS = 10_000_000;

  private ColdStart() {}

  public static void main(String[] args) {
    int rateHz = Integer.parseInt(args[0]);
    int seconds = Integer.parseInt(args[1]);
    float[] far = Signals.speech(1, rateHz, seconds);
    float[] echo = Call.echo(far, Signals.room(2, rateHz, 30, 250));
    int moved = 2 * echo.length / 3;
    float[] other = Call.echo(far, Signals.room(3, rateHz, 60, 250));
    System.arraycopy(other, moved, echo, moved, echo.length - moved);
    float[] talker = Signals.speech(7, rateHz, seconds);
    Arrays.fill(talker, 0, moved / 2, 0);
    Arrays.fill(talker, moved, talker.length, 0);
    float[] mic = Signals.mix(echo, talker);

    long start = System.nanoTime();
    EchoCanceller canceller = EchoCanceller.create(rateHz);
    System.out.printf("%d Hz: create %.1f s, ", rateHz, (System.nanoTime() - start) / 1e9);
    if (args.length > 2) {
      start = System.nanoTime();
      boolean clean = canceller.warmUp();
      System.out.printf("warmUp %.1f s (%s), ", (System.nanoTime() - start) / 1e9, clean);
    }
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long bytes = threads.getCurrentThreadAllocatedBytes();
    long[] nanos = paced(canceller, far, mic, rateHz / 100);
    bytes = threads.getCurrentThreadAllocatedBytes() - bytes;
    System.out.printf(
        "%d of %d blocks over 10 ms, the worst %.1f ms; %d kB allocated%n",
        Arrays.stream(nanos).filter(one -> one > BLOCK_NANOS).count(),
        nanos.length,
        Arrays.stream(nanos).max().orElseThrow() / 1e6,
        bytes / 1000);
  }

  private static long[] paced(EchoCanceller canceller, float[] far, float[] mic, int size) {
    long[] nanos = new long[mic.length / size];
    float[] out = new float[size];
    long start = System.nanoTime();
    for (int block = 0; block < nanos.length; block++) {
      LockSupport.parkNanos(start + block * BLOCK_NANOS - System.nanoTime());
      long before = System.nanoTime();
      canceller.process(far, block * size, mic, block * size, out, 0, size);
      nanos[block] = System.nanoTime() - before;
      if (Boolean.getBoolean("v") && nanos[block] > 6e6)
        System.out.printf("[%d %.0f] ", block, nanos[block] / 1e6);
    }
    return nanos;
  }
}
