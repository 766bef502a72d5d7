package io.unecho.host;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** The user's browser. */
public final class Browser {
  private Browser() {}

  /** Returns false if the system's opener is missing, or fails within {@code patienceMs}. */
  public static boolean open(Path page, long patienceMs) throws InterruptedException {
    String system = System.getProperty("os.name");
    List<String> command = new ArrayList<>();
    if (system.startsWith("Windows")) {
      command.addAll(List.of("rundll32", "url.dll,FileProtocolHandler"));
    } else if (system.startsWith("Mac")) {
      command.add("open");
    } else if (Files.isExecutable(Path.of("/usr/bin/setsid"))) {
      // Or Ctrl-C would also end a browser that this has started, and the call in it.
      command.addAll(List.of("/usr/bin/setsid", "xdg-open"));
    } else {
      command.add("xdg-open");
    }
    command.add(page.toString());
    ProcessBuilder opener =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(Redirect.DISCARD);
    // What steers unecho's own sound must not steer the browser's.
    opener
        .environment()
        .keySet()
        .removeIf(name -> name.startsWith("ALSOFT_") || name.startsWith("PULSE_PROP_OVERRIDE_"));
    try {
      Process process = opener.start();
      process.getOutputStream().close();
      return !process.waitFor(patienceMs, TimeUnit.MILLISECONDS) || process.exitValue() == 0;
    } catch (IOException e) {
      return false;
    }
  }
}
