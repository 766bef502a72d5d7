package io.unecho.cli.live;

import io.unecho.host.Browser;
import io.unecho.host.Journal;
import io.unecho.panel.PanelServer;
import io.unecho.panel.Signpost;
import java.io.Closeable;
import java.io.IOException;
import java.io.PrintWriter;
import picocli.CommandLine.Option;

/** Whether a live run has a panel, and who is told where. */
final class PanelOptions {
  /** The sound runs meanwhile, and what it leaves for the log must not pile up. */
  private static final long BROWSER_PATIENCE_MS = 500;

  static final String NO_BROWSER = "No browser could be started: open that address yourself.";

  @Option(
      names = "--panel",
      order = 25,
      description = "Show and steer the call on a page, which opens in the browser.")
  boolean opened;

  @Option(
      names = "--unattended",
      order = 26,
      description =
          "As the service runs it: serve the page, but leave it to 'unecho panel' to open.")
  boolean unattended;

  /** Whether a desktop's menu has started the call, so that there may be no terminal. */
  boolean fromMenu;

  boolean leftRunning() {
    return unattended || fromMenu;
  }

  boolean wanted() {
    return opened || leftRunning();
  }

  /** Serves the page until the result is closed. */
  Closeable serve(PanelServer.Desk desk, PrintWriter screen)
      throws IOException, InterruptedException {
    PanelServer server = new PanelServer(desk);
    Signpost signpost = new Signpost(server.address());
    boolean told = !unattended && !Journal.takesStandardOutput();
    if (told) {
      screen.println("Panel:   " + server.address());
    }
    if ((told || fromMenu) && !Browser.open(signpost.file(), BROWSER_PATIENCE_MS)) {
      screen.println(NO_BROWSER);
    }
    return () -> {
      try (server) {
        signpost.close();
      }
    };
  }
}
