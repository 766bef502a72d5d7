package io.unecho.cli.live;

import io.unecho.cli.common.Subcommand;
import io.unecho.host.Browser;
import io.unecho.host.Journal;
import io.unecho.panel.Signpost;
import java.io.IOException;
import picocli.CommandLine.Command;

@Command(description = "Open the page of the running service, or of 'live --panel'.")
public final class PanelCommand extends Subcommand {
  private static final long BROWSER_PATIENCE_MS = 2000;

  @Override
  protected void run() throws IOException, InterruptedException {
    Signpost.Found panel =
        Signpost.find()
            .orElseThrow(
                () ->
                    new IOException(
                        "no panel is running: start 'unecho live --panel', or see 'unecho service"
                            + " status'"));
    // A desktop's shortcut sends what it prints to the journal.
    if (!Journal.takesStandardOutput()) {
      out().println("Panel:   " + panel.address());
    }
    if (!Browser.open(panel.file(), BROWSER_PATIENCE_MS)) {
      out().println(PanelOptions.NO_BROWSER);
    }
  }
}
