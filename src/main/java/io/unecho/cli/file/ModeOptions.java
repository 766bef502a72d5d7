package io.unecho.cli.file;

import io.unecho.offline.run.Mode;
import io.unecho.text.Durations;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How much of a recording's future a command may use. */
final class ModeOptions {
  private static final double MOST_SHIFT_S = 24 * 3600;

  @Option(
      names = "--causal",
      order = 20,
      description = "Do just what live use would: no lining up, and no learning from later sound.")
  boolean causal;

  @Option(
      names = "--two-pass",
      order = 21,
      description = "Has no effect: files are cancelled from the first sample by default.")
  boolean twoPass;

  @Option(
      names = "--shift",
      paramLabel = "TIME",
      order = 22,
      description = "Line the files up by hand: delay the far end by this, as in 2s or -300ms.")
  @Nullable String shift;

  Mode mode() {
    if (causal && twoPass) {
      throw new IllegalArgumentException(
          "--two-pass looks ahead, and --causal forbids that: give one");
    }
    Mode mode = causal ? Mode.CAUSAL : Mode.LOOK_AHEAD;
    if (shift == null) {
      return mode;
    }
    double shiftS = Durations.milliseconds(shift) / 1000;
    if (Math.abs(shiftS) > MOST_SHIFT_S) {
      throw new IllegalArgumentException("--shift must be less than a day, not " + shift);
    }
    return mode.shiftedBy(shiftS);
  }
}
