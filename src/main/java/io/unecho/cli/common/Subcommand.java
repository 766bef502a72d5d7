package io.unecho.cli.common;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/**
 * What the commands share. One fails by throwing: IOException for status 1, and
 * IllegalArgumentException for wrong usage, each with a message of one line.
 */
public abstract class Subcommand implements Callable<Integer> {
  public @Spec CommandSpec spec;

  private boolean failed;

  protected abstract void run() throws IOException, InterruptedException;

  @Override
  public final Integer call() throws IOException, InterruptedException {
    run();
    out().flush();
    return failed ? ExitCode.SOFTWARE : ExitCode.OK;
  }

  /** Ends with status 1, though the command runs on. */
  protected final void markFailed() {
    failed = true;
  }

  protected final PrintWriter out() {
    return spec.commandLine().getOut();
  }

  /** Where text goes: to standard output, unless data does. */
  protected final PrintWriter screen(DistinctFiles files) {
    return files.standardOutputTaken() ? err() : out();
  }

  protected final PrintWriter err() {
    return spec.commandLine().getErr();
  }
}
