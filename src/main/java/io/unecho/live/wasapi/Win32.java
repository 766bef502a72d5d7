package io.unecho.live.wasapi;

import java.util.UUID;
import org.lwjgl.system.APIUtil;
import org.lwjgl.system.JNI;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.system.SharedLibrary;

/** The plain functions of Windows that WASAPI needs. */
final class Win32 {
  static final int CLSCTX_ALL = 0x17;

  private static final SharedLibrary KERNEL = APIUtil.apiCreateLibrary("kernel32");
  private static final SharedLibrary OLE = APIUtil.apiCreateLibrary("ole32");
  private static final SharedLibrary MULTIMEDIA = APIUtil.apiCreateLibrary("winmm");

  private static final long SET_EVENT = KERNEL.getFunctionAddress("SetEvent");
  private static final long WAIT = KERNEL.getFunctionAddress("WaitForSingleObject");

  private Win32() {}

  /** Puts every thread of the process into COM's multithreaded apartment, for good. */
  static void startCom() {
    try (MemoryStack stack = MemoryStack.stackPush()) {
      JNI.callPI(stack.nmalloc(Long.BYTES), OLE.getFunctionAddress("CoIncrementMTAUsage"));
    }
  }

  /** Until the process ends, a timed wait is late by a millisecond, not by 15.6. */
  static void refineTimer() {
    JNI.callI(1, MULTIMEDIA.getFunctionAddress("timeBeginPeriod"));
  }

  static ComObject create(String classId, String interfaceId) throws ComObject.Failure {
    try (MemoryStack stack = MemoryStack.stackPush()) {
      long result = stack.nmalloc(Long.BYTES);
      ComObject.check(
          JNI.callPPPPI(
              guid(stack, classId),
              0L,
              CLSCTX_ALL,
              guid(stack, interfaceId),
              result,
              OLE.getFunctionAddress("CoCreateInstance")));
      return new ComObject(MemoryUtil.memGetAddress(result));
    }
  }

  static long guid(MemoryStack stack, String text) {
    return propertyKey(stack, text, 0);
  }

  /** A GUID, whose last eight bytes alone are big-endian, and a number after it. */
  static long propertyKey(MemoryStack stack, String guid, int number) {
    UUID id = UUID.fromString(guid);
    long high = id.getMostSignificantBits();
    return MemoryUtil.memAddress(
        stack
            .malloc(Long.BYTES, 2 * Long.BYTES + Integer.BYTES)
            .putInt((int) (high >>> 32))
            .putShort((short) (high >>> 16))
            .putShort((short) high)
            .putLong(Long.reverseBytes(id.getLeastSignificantBits()))
            .putInt(number)
            .flip());
  }

  /** Frees what a COM method has allocated. */
  static void free(long memory) {
    JNI.callPV(memory, OLE.getFunctionAddress("CoTaskMemFree"));
  }

  /** An event that resets itself. */
  static long newEvent() {
    return JNI.callPPP(0L, 0, 0, 0L, KERNEL.getFunctionAddress("CreateEventW"));
  }

  static void signal(long event) {
    JNI.callPI(event, SET_EVENT);
  }

  static void await(long event, int mostMs) {
    JNI.callPI(event, mostMs, WAIT);
  }

  static void close(long handle) {
    JNI.callPI(handle, KERNEL.getFunctionAddress("CloseHandle"));
  }
}
