package io.unecho.live.pipewire;

import io.unecho.live.device.Libc;
import org.lwjgl.system.JNI;
import org.lwjgl.system.MemoryUtil;

/**
 * Lets the server's real-time thread signal a Java thread without entering the JVM, where a garbage
 * collection would hold it up, and the loudspeaker with it. It lasts as long as the process.
 */
final class PosixSemaphore {
  private static final int BYTES = 64;

  /**
   * A C function whose one argument is {@link #address}, and which so can be an event's handler.
   */
  static final long POST = Libc.function("sem_post");

  private static final long WAIT = Libc.function("sem_wait");
  private static final long TRY_WAIT = Libc.function("sem_trywait");

  final long address = MemoryUtil.nmemCalloc(1, BYTES);

  PosixSemaphore() {
    JNI.invokePPPP(address, 0L, 0L, Libc.function("sem_init"));
  }

  void post() {
    JNI.invokePI(address, POST);
  }

  void await() {
    JNI.invokePI(address, WAIT);
  }

  /** Takes the posts so far, and returns whether there were any. */
  boolean takeAll() {
    boolean any = false;
    while (JNI.invokePI(address, TRY_WAIT) == 0) {
      any = true;
    }
    return any;
  }
}
