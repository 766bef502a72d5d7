package io.unecho.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(description = "Print a completion script for bash and zsh.")
final class CompletionCommand extends Subcommand {
  @Override
  void run() {
    out().print(AutoComplete.bash("unecho", Main.commandLine()));
  }
}
