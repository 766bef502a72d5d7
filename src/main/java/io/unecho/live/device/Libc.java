package io.unecho.live.device;

import java.io.IOException;
import org.lwjgl.system.APIUtil;
import org.lwjgl.system.JNI;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.system.SharedLibrary;

/** Linux's C library. */
public final class Libc {
  private Libc() {}

  /** Sets a variable for the native libraries of this process. Its children do not inherit it. */
  public static void setEnvironment(String name, String value) throws IOException {
    try (SharedLibrary libc = APIUtil.apiCreateLibrary("libc.so.6");
        MemoryStack stack = MemoryStack.stackPush()) {
      JNI.invokePPI(
          MemoryUtil.memAddress(stack.UTF8(name)),
          MemoryUtil.memAddress(stack.UTF8(value)),
          1,
          APIUtil.apiGetFunctionAddress(libc, "setenv"));
    } catch (LinkageError e) {
      throw new IOException(
          "LWJGL does not load on this system ("
              + e.getMessage()
              + "): use 'unecho process' on recordings",
          e);
    }
  }
}
