package io.unecho.cli;

import io.unecho.Status;
import io.unecho.measure.Erle;
import java.util.ArrayList;
import java.util.List;

/** Puts a run's figures into plain words, each point with its likely mend. */
final class Diagnosis {
  static final String SWAPPED =
      "The files look swapped: the far end holds an echo of the microphone, which was left as it"
          + " is. Exchange --far and --mic.";

  /** A file normalised to full scale touches it a few times without having been clipped. */
  private static final double CLIPPED_SHARE = 1e-4;

  private Diagnosis() {}

  static List<String> warnings(Erle erle, Status status, double samples, boolean causal) {
    List<String> warnings = new ArrayList<>();
    if (erle.windows().isEmpty()) {
      warnings.add("The recording is too short to learn from.");
    } else if (erle.count(Erle.Kind.SILENCE) == erle.windows().size()) {
      warnings.add(
          "The far end is silent, so there was nothing to cancel. Check that it is what the"
              + " loudspeaker played.");
    } else if (status.delayMs().isEmpty() && erle.overallDb() < 1) {
      warnings.add(
          "No echo was found, as is right with headphones. Otherwise "
              + (causal
                  ? "far end and microphone may be swapped, or the far end may come later than its"
                      + " echo; without --causal, process lines files up."
                  : "check that the files are not swapped, are of one call, and start within 10 s"
                      + " of each other."));
    }
    if (status.clippedSamples() > CLIPPED_SHARE * samples) {
      warnings.add(
          "The microphone is clipped in "
              + status.clippedSamples()
              + " samples, and clipped echo cancels poorly. Lower its gain or the loudspeaker's"
              + " volume.");
    }
    return warnings;
  }
}
