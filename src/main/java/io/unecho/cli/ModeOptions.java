package io.unecho.cli;

import picocli.CommandLine.Option;

/** How much of a recording's future a command may use. */
final class ModeOptions {
  @Option(
      names = "--causal",
      order = 20,
      description = "Do just what live use would: no looking ahead to line the files up.")
  boolean causal;

  FileRun.Mode mode() {
    return causal ? FileRun.Mode.CAUSAL : FileRun.Mode.LOOK_AHEAD;
  }
}
