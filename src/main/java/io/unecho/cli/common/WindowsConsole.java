package io.unecho.cli.common;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintStream;
import java.io.Writer;
import java.nio.ByteBuffer;
import org.lwjgl.system.APIUtil;
import org.lwjgl.system.JNI;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.system.SharedLibrary;

/** A standard stream on Windows. A console gets any script whatever its code page, a file UTF-8. */
final class WindowsConsole extends Writer {
  static final WindowsConsole OUT = new WindowsConsole(System.out, -11);
  static final WindowsConsole ERR = new WindowsConsole(System.err, -12);

  private static final int ENABLE_VIRTUAL_TERMINAL_PROCESSING = 4;

  /** Loaded only when needed, as that takes a while. */
  private static final class Kernel {
    private static final SharedLibrary LIBRARY = APIUtil.apiCreateLibrary("kernel32");

    static long function(String name) {
      return LIBRARY.getFunctionAddress(name);
    }
  }

  private final PrintStream stream;
  private final int standardHandle;

  private WindowsConsole(PrintStream stream, int standardHandle) {
    this.stream = stream;
    this.standardHandle = standardHandle;
  }

  private long handle() {
    return JNI.callP(standardHandle, Kernel.function("GetStdHandle"));
  }

  /** Returns whether escape sequences now move the cursor. */
  boolean enableEscapes() {
    try (MemoryStack stack = MemoryStack.stackPush()) {
      long mode = stack.nint(0);
      return JNI.callPPI(handle(), mode, Kernel.function("GetConsoleMode")) != 0
          && JNI.callPI(
                  handle(),
                  MemoryUtil.memGetInt(mode) | ENABLE_VIRTUAL_TERMINAL_PROCESSING,
                  Kernel.function("SetConsoleMode"))
              != 0;
    } catch (LinkageError e) {
      return false;
    }
  }

  @Override
  public void write(char[] chars, int offset, int length) {
    String text = new String(chars, offset, length);
    byte[] bytes = text.getBytes(UTF_8);
    boolean ascii = bytes.length == length;
    if (ascii || !writtenToConsole(text)) {
      stream.writeBytes(bytes);
    }
  }

  private boolean writtenToConsole(String text) {
    stream.flush();
    try (MemoryStack stack = MemoryStack.stackPush()) {
      long write = Kernel.function("WriteConsoleW");
      ByteBuffer wide = MemoryUtil.memUTF16(text, false);
      long address = MemoryUtil.memAddress(wide);
      int done = JNI.callPPPPI(handle(), address, text.length(), stack.nint(0), 0L, write);
      MemoryUtil.memFree(wide);
      return done != 0;
    } catch (LinkageError e) {
      return false;
    }
  }

  @Override
  public void flush() {
    stream.flush();
  }

  @Override
  public void close() {
    flush();
  }
}
