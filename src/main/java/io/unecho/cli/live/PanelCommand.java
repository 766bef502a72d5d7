package io.unecho.cli.live;

import io.unecho.cli.common.Subcommand;
import io.unecho.files.OutputFile;
import io.unecho.host.Browser;
import io.unecho.host.Folders;
import io.unecho.host.Journal;
import io.unecho.panel.Signpost;
import io.unecho.report.Page;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "Open the page of the running service, or of 'live --panel'.")
public final class PanelCommand extends Subcommand {
  private static final long BROWSER_PATIENCE_MS = 2000;

  @Option(names = "--start", description = "If none is running, run 'live --panel' here.")
  boolean start;

  @Override
  protected void run() throws IOException, InterruptedException {
    Optional<Signpost.Found> running = Signpost.find();
    if (running.isPresent()) {
      open(running.get());
    } else if (start) {
      startCall();
    } else {
      throw new IOException(
          "no panel is running: start 'unecho live --panel', or see 'unecho service status'");
    }
  }

  /** The menu entry has no terminal, so a failure is shown in the browser too. */
  private void startCall() throws IOException, InterruptedException {
    LiveCommand live = new LiveCommand();
    new CommandLine(live).setOut(out()).setErr(err()).parseArgs();
    live.panel.fromMenu = true;
    try {
      live.call();
    } catch (IOException | IllegalArgumentException e) {
      Path page = Folders.runtime().resolve("stopped.html");
      OutputFile.writeText(
          page, new Page("unecho is not running", "The cause: " + e.getMessage() + ".").html());
      Browser.open(page, BROWSER_PATIENCE_MS);
      throw e;
    }
  }

  private void open(Signpost.Found panel) throws InterruptedException {
    // A desktop's shortcut sends what it prints to the journal.
    if (!Journal.takesStandardOutput()) {
      out().println("Panel:   " + panel.address());
    }
    if (!Browser.open(panel.file(), BROWSER_PATIENCE_MS)) {
      out().println(PanelOptions.NO_BROWSER);
    }
  }
}
