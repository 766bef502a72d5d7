package io.unecho.cli.common;

import java.io.Console;
import java.nio.IntBuffer;
import java.nio.charset.Charset;
import org.lwjgl.system.APIUtil;
import org.lwjgl.system.JNI;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.system.SharedLibrary;

/** What standard error can show. */
public final class Terminal {
  private static final int STD_ERROR_HANDLE = -12;
  private static final int ENABLE_VIRTUAL_TERMINAL_PROCESSING = 4;

  private Terminal() {}

  /** Java cannot tell whether stderr alone is a terminal, so the shell launcher says. */
  static boolean attached() {
    String told = System.getProperty("unecho.terminal");
    return told != null ? Boolean.parseBoolean(told) : hasConsole();
  }

  @SuppressWarnings("SystemConsoleNull") // Both meanings are handled.
  private static boolean hasConsole() {
    Console console = System.console();
    try {
      // From Java 22 on, there can be a console where there is no terminal.
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }

  /** Whether escape sequences move the cursor. Windows is asked to let them. */
  public static boolean enableRedrawing() {
    return attached()
        && !"dumb".equals(System.getenv("TERM"))
        && (!onWindows() || enableWindowsEscapes());
  }

  /** A Windows console's code page is seldom the one that Java writes in. */
  public static boolean shows(String text) {
    return !onWindows() && Charset.defaultCharset().newEncoder().canEncode(text);
  }

  private static boolean onWindows() {
    return System.getProperty("os.name").startsWith("Windows");
  }

  private static boolean enableWindowsEscapes() {
    try (SharedLibrary kernel = APIUtil.apiCreateLibrary("kernel32");
        MemoryStack stack = MemoryStack.stackPush()) {
      long handle = JNI.callP(STD_ERROR_HANDLE, kernel.getFunctionAddress("GetStdHandle"));
      IntBuffer mode = stack.callocInt(1);
      long getMode = kernel.getFunctionAddress("GetConsoleMode");
      long setMode = kernel.getFunctionAddress("SetConsoleMode");
      return JNI.callPPI(handle, MemoryUtil.memAddress(mode), getMode) != 0
          && JNI.callPI(handle, mode.get(0) | ENABLE_VIRTUAL_TERMINAL_PROCESSING, setMode) != 0;
    } catch (LinkageError e) {
      return false;
    }
  }
}
