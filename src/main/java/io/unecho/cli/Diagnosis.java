package io.unecho.cli;

import io.unecho.Settings;
import io.unecho.Status;
import io.unecho.measure.Erle;
import io.unecho.report.Figures;
import java.util.ArrayList;
import java.util.List;

/** Puts a run's figures into plain words, each point with its likely mend. */
final class Diagnosis {
  static final String SWAPPED =
      "The files look swapped: the far end holds an echo of the microphone, which was left as it"
          + " is. Exchange --far and --mic.";

  static final String DENOISED =
      "Denoising is on, so ERLE counts removed noise as well as echo. Turn it off to measure the"
          + " echo alone.";

  /** A file normalised to full scale touches it a few times without having been clipped. */
  private static final double CLIPPED_SHARE = 1e-4;

  static final String NO_ECHO_IN_FILES =
      "check that the files are not swapped, are of one call, and start within 10 s of each other.";
  static final String NO_ECHO_CAUSAL =
      "far end and microphone may be swapped, or the far end may come later than its echo; without"
          + " --causal, process lines files up.";
  static final String NO_ECHO_LIVE =
      "the far end may come later than its echo, or from another output: take it from the monitor"
          + " of the output that plays the call.";

  static final double NOTABLE_DRIFT_PPM = 5;

  /** Far end over output from which echo is no longer noticed, and from which it is only faint. */
  private static final double INAUDIBLE_LOSS_DB = 45;

  private static final double FAINT_LOSS_DB = 30;

  private Diagnosis() {}

  /** One sentence on how it went. */
  static String verdict(Erle erle, boolean echoFound, boolean denoised) {
    if (Double.isNaN(erle.overallDb())) {
      return "Nothing was played, so there was no echo to measure.";
    }
    if (!echoFound) {
      return "No echo was found.";
    }
    double erleDb = Double.isNaN(erle.steadyDb()) ? erle.overallDb() : erle.steadyDb();
    double lossDb = Double.isNaN(erle.combinedLossDb()) ? erleDb : erle.combinedLossDb();
    String left =
        lossDb >= FAINT_LOSS_DB ? "what is left is faint" : "what is left may still be heard";
    return (denoised ? "Echo and noise together are lowered by " : "The echo is lowered by ")
        + Figures.decibels(erleDb)
        + ", and "
        + (lossDb >= INAUDIBLE_LOSS_DB ? "what is left should go unnoticed" : left)
        + ".";
  }

  static String verdict(Outcome outcome) {
    boolean found = echoFound(outcome.erle(), outcome.status(), outcome.denoised());
    return verdict(outcome.erle(), found, outcome.denoised());
  }

  static boolean denoises(Settings settings) {
    return settings.denoise() && settings.suppress();
  }

  /** Some echoes show no delay. A quieter output gives them away, unless noise was removed too. */
  private static boolean echoFound(Erle erle, Status status, boolean denoised) {
    return status.delayMs().isPresent() || (!denoised && erle.overallDb() >= 1);
  }

  static List<String> explain(Outcome outcome) {
    List<String> points = new ArrayList<>();
    if (!Double.isNaN(outcome.delayMs())) {
      points.add(
          "The echo comes back " + Figures.fixed(outcome.delayMs(), 0) + " ms after the far end.");
      points.addAll(explain(outcome.erle()));
    }
    return points;
  }

  static String whenSteady(Erle erle) {
    return erle.convergenceS() > 0
        ? "after " + Figures.seconds(erle.convergenceS())
        : "within the first window";
  }

  static List<String> explain(Erle erle) {
    List<String> points = new ArrayList<>();
    if (!Double.isNaN(erle.erlDb())) {
      points.add(
          "At the microphone it is "
              + Figures.decibels(Math.abs(erle.erlDb()))
              + (erle.erlDb() > 0
                  ? " quieter than the far end."
                  : " louder than the far end: a lower volume or gain would help."));
    }
    if (!Double.isNaN(erle.convergenceS())) {
      points.add(
          "Cancelling reached its steady level "
              + whenSteady(erle)
              + ". The room's own noise bounds that level.");
    }
    long talk = erle.count(Erle.Kind.DOUBLE_TALK);
    if (talk > 0) {
      points.add(
          "The near end spoke in "
              + talk
              + " of "
              + erle.windows().size()
              + " windows. Its voice is meant to stay, so they count only in the overall ERLE.");
    }
    return points;
  }

  static List<String> warnings(
      Erle erle, Status status, double samples, boolean denoised, String ifNoEcho) {
    List<String> warnings = new ArrayList<>();
    if (erle.windows().isEmpty()) {
      warnings.add("The recording is too short to learn from.");
    } else if (erle.count(Erle.Kind.SILENCE) == erle.windows().size()) {
      warnings.add(
          "The far end is silent, so there was nothing to cancel. Check that it is what the"
              + " loudspeaker played.");
    } else if (!echoFound(erle, status, denoised)) {
      warnings.add("No echo was found, as is right with headphones. Otherwise " + ifNoEcho);
    }
    if (status.clippedSamples() > CLIPPED_SHARE * samples) {
      warnings.add(
          "The microphone is clipped in "
              + status.clippedSamples()
              + " samples, and clipped echo cancels poorly. Lower its gain or the loudspeaker's"
              + " volume.");
    }
    if (denoised) {
      warnings.add(DENOISED);
    }
    return warnings;
  }
}
