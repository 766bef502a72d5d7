package io.unecho.report;

import io.unecho.measure.Erle;
import java.util.ArrayList;
import java.util.List;

/** ERLE in plain words. */
public final class ErleWords {
  /** Far end over output from which echo is no longer noticed, and from which it is only faint. */
  private static final double INAUDIBLE_LOSS_DB = 45;

  private static final double FAINT_LOSS_DB = 30;

  private ErleWords() {}

  /** One sentence on an echo that is known to be there. */
  public static String verdict(Erle erle, boolean denoised) {
    if (Double.isNaN(erle.overallDb())) {
      return "Nothing was played, so there was no echo to measure.";
    }
    if (Double.isNaN(erle.steadyDb())) {
      return "The far end never played alone, so the echo could not be measured.";
    }
    double lossDb = Double.isNaN(erle.combinedLossDb()) ? erle.steadyDb() : erle.combinedLossDb();
    String heard =
        lossDb >= FAINT_LOSS_DB ? "what is left is faint" : "what is left may still be heard";
    String left = erle.noiseBound() ? "what is left lies at the room's noise" : heard;
    return (denoised ? "Echo and noise together are lowered by " : "The echo is lowered by ")
        + Figures.decibels(erle.steadyDb())
        + ", and "
        + (lossDb >= INAUDIBLE_LOSS_DB ? "what is left should go unnoticed" : left)
        + ".";
  }

  /** One sentence where it is not known what the microphone held. */
  public static String lowering(Erle erle) {
    return Double.isNaN(erle.overallDb())
        ? "The microphone is too quiet to measure."
        : "The output is "
            + Figures.decibels(Math.abs(erle.overallDb()))
            + (erle.overallDb() < 0 ? " louder" : " quieter")
            + " than the microphone.";
  }

  public static String whenSteady(Erle erle) {
    return erle.convergenceS() > 0
        ? "after " + Figures.seconds(erle.convergenceS())
        : "within the first window";
  }

  public static List<String> explain(Erle erle) {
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
              + (erle.noiseBound() ? ". The room's own noise bounds that level." : "."));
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
}
