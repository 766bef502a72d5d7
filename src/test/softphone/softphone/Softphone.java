package softphone;

import com.sun.management.ThreadMXBean;
import io.unecho.CallCanceller;
import io.unecho.EchoCanceller;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.FileInputStream;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.util.concurrent.atomic.AtomicInteger;

/** Replays a call's blocks on two threads, in their order, and says what that took. */
public final class Softphone {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private final CallCanceller canceller = CallCanceller.create(16_000);
  private final AtomicInteger turn = new AtomicInteger();
  private final boolean[] played;
  private final byte[][] blocks;

  private Softphone(DataInputStream call) throws Exception {
    blocks = new byte[call.readInt()][];
    played = new boolean[blocks.length];
    for (int i = 0; i < blocks.length; i++) {
      played[i] = call.readBoolean();
      blocks[i] = call.readNBytes(call.readInt());
    }
  }

  public static void main(String[] args) throws Exception {
    Softphone phone =
        new Softphone(new DataInputStream(new BufferedInputStream(new FileInputStream(args[0]))));
    System.out.println("kernels: " + EchoCanceller.whyScalar().orElse("vector"));
    System.out.println(
        "internals open: " + EchoCanceller.class.getModule().isExported("io.unecho.engine"));
    System.out.println("warm: " + phone.canceller.warmUp());
    // Loading its classes would be a wait.
    waits();
    String[] costs = new String[2];
    Thread playback = new Thread(() -> costs[0] = "playback: " + phone.work(true));
    playback.start();
    costs[1] = "capture: " + phone.work(false);
    playback.join();
    System.out.println(String.join("\n", costs));
    System.out.println("ERLE at the end: " + Math.round(phone.canceller.status().erleDb()) + " dB");
  }

  private String work(boolean playing) {
    long bytes = 0;
    long waits = -waits();
    for (int i = 0; i < blocks.length; i++) {
      if (played[i] == playing) {
        while (turn.get() < i) {
          Thread.yield();
        }
        bytes -= THREADS.getCurrentThreadAllocatedBytes();
        if (playing) {
          canceller.played(blocks[i], 0, blocks[i].length);
        } else {
          canceller.clean(blocks[i], 0, blocks[i].length);
        }
        bytes += THREADS.getCurrentThreadAllocatedBytes();
        turn.incrementAndGet();
      }
    }
    waits += waits();
    return bytes + " bytes, " + waits + " waits";
  }

  private static long waits() {
    ThreadInfo info = THREADS.getThreadInfo(Thread.currentThread().getId());
    return info.getBlockedCount() + info.getWaitedCount();
  }
}
