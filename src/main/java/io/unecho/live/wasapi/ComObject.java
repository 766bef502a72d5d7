package io.unecho.live.wasapi;

import java.io.IOException;
import java.util.Arrays;
import org.lwjgl.system.JNI;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;

/** A reference to a COM interface. A method is named by its slot in the interface's table. */
final class ComObject implements AutoCloseable {
  /** An HRESULT that tells of an error. */
  static final class Failure extends IOException {
    private static final long serialVersionUID = 1;

    final int code;

    Failure(int code) {
      super("Windows reports error 0x" + Integer.toHexString(code));
      this.code = code;
    }
  }

  private static final int RELEASE = 2;
  private static final int MOST_ARGUMENTS = 6;

  private final long self;

  ComObject(long self) {
    this.self = self;
  }

  static void check(int result) throws Failure {
    if (result < 0) {
      throw new Failure(result);
    }
  }

  /**
   * Returns the HRESULT, and allocates nothing. On 64-bit Windows every integer and pointer takes
   * one slot, which the caller clears, so one signature serves methods with fewer arguments too.
   */
  int call(int slot, long a, long b, long c, long d, long e, long f) {
    long table = MemoryUtil.memGetAddress(self);
    long method = MemoryUtil.memGetAddress(table + (long) slot * Long.BYTES);
    return JNI.callPPPPPPPI(self, a, b, c, d, e, f, 0, method);
  }

  int call(int slot, long a, long b) {
    return call(slot, a, b, 0, 0, 0, 0);
  }

  /** Calls a method that must succeed. */
  void require(int slot, long... arguments) throws Failure {
    long[] all = Arrays.copyOf(arguments, MOST_ARGUMENTS);
    check(call(slot, all[0], all[1], all[2], all[3], all[4], all[5]));
  }

  /** Returns what a method writes through its last argument, which is left out here. */
  long get(int slot, long... arguments) throws Failure {
    try (MemoryStack stack = MemoryStack.stackPush()) {
      long result = stack.nlong(0);
      long[] all = Arrays.copyOf(arguments, arguments.length + 1);
      all[arguments.length] = result;
      require(slot, all);
      return MemoryUtil.memGetLong(result);
    }
  }

  ComObject object(int slot, long... arguments) throws Failure {
    return new ComObject(get(slot, arguments));
  }

  @Override
  public void close() {
    call(RELEASE, 0, 0);
  }
}
