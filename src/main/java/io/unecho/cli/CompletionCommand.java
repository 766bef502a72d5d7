package io.unecho.cli;

import io.unecho.cli.common.Subcommand;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(description = "Print a completion script for bash and zsh.")
final class CompletionCommand extends Subcommand {
  @Override
  protected void run() {
    out().print(AutoComplete.bash("unecho", Main.commandLine()));
  }
}
