package io.unecho.live.device;

import java.nio.file.Path;
import org.lwjgl.system.APIUtil;
import org.lwjgl.system.JNI;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.system.SharedLibrary;

/** Linux's C library. */
public final class Libc {
  private static final int READ_ONLY_NON_BLOCKING = 0x800;
  private static final int DRAIN_BYTES = 4096;

  private static final SharedLibrary LIBRARY = APIUtil.apiCreateLibrary("libc.so.6");

  private Libc() {}

  public static long function(String name) {
    return APIUtil.apiGetFunctionAddress(LIBRARY, name);
  }

  /** Sets a variable for the native libraries of this process. Its children do not inherit it. */
  public static void setEnvironment(String name, String value) {
    try (MemoryStack stack = MemoryStack.stackPush()) {
      JNI.invokePPI(
          MemoryUtil.memAddress(stack.UTF8(name)),
          MemoryUtil.memAddress(stack.UTF8(value)),
          1,
          function("setenv"));
    }
  }

  /** Throws away what a named pipe holds. Java's own reads would block if another was quicker. */
  public static void drainPipe(Path pipe) {
    try (MemoryStack stack = MemoryStack.stackPush()) {
      long path = MemoryUtil.memAddress(stack.UTF8(pipe.toString()));
      int file = JNI.invokePI(path, READ_ONLY_NON_BLOCKING, function("open"));
      long buffer = stack.nmalloc(DRAIN_BYTES);
      while (JNI.invokePPPP((long) file, buffer, (long) DRAIN_BYTES, function("read")) > 0) {}
      JNI.invokeI(file, function("close"));
    }
  }
}
