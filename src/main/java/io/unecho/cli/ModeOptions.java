package io.unecho.cli;

import picocli.CommandLine.Option;

/** How much of a recording's future a command may use. */
final class ModeOptions {
  @Option(
      names = "--causal",
      order = 20,
      description = "Do just what live use would: no looking ahead to line the files up.")
  boolean causal;

  @Option(
      names = "--two-pass",
      order = 21,
      description = "Learn first, then cancel from the very first sample.")
  boolean twoPass;

  FileRun.Mode mode() {
    if (causal && twoPass) {
      throw new IllegalArgumentException(
          "--two-pass looks ahead, and --causal forbids that: give one");
    }
    if (twoPass) {
      return FileRun.Mode.TWO_PASS;
    }
    return causal ? FileRun.Mode.CAUSAL : FileRun.Mode.LOOK_AHEAD;
  }
}
