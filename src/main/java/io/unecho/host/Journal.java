package io.unecho.host;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** systemd's log, which others may be able to read. */
public final class Journal {
  private Journal() {}

  /** A terminal may inherit the variable, so it counts only if it names this very stream. */
  public static boolean takesStandardOutput() {
    String stream = System.getenv("JOURNAL_STREAM");
    try {
      Path out = Path.of("/proc/self/fd/1");
      return stream != null && stream.endsWith(":" + Files.getAttribute(out, "unix:ino"));
    } catch (IOException e) {
      return true;
    }
  }
}
