package io.unecho.cli.common;

import java.io.Console;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;

/** The standard streams, and what standard error can show. */
public final class Terminal {
  private Terminal() {}

  public static PrintWriter out() {
    return onWindows() ? new PrintWriter(WindowsConsole.OUT, true) : plain(System.out);
  }

  public static PrintWriter err() {
    return onWindows() ? new PrintWriter(WindowsConsole.ERR, true) : plain(System.err);
  }

  private static PrintWriter plain(PrintStream stream) {
    return new PrintWriter(stream, true, Charset.defaultCharset());
  }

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
        && (!onWindows() || WindowsConsole.ERR.enableEscapes());
  }

  /** The usual fonts of a Windows console lack the block characters. */
  public static boolean shows(String text) {
    return !onWindows() && Charset.defaultCharset().newEncoder().canEncode(text);
  }

  private static boolean onWindows() {
    return System.getProperty("os.name").startsWith("Windows");
  }
}
