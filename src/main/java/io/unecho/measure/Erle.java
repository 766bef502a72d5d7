package io.unecho.measure;

import java.util.List;
import java.util.Locale;

/**
 * Echo return loss enhancement over windows. A figure that could not be measured is NaN.
 *
 * @param overallDb microphone over output, in all windows in which the far end played
 * @param steadyDb the same in the windows of echo alone, from convergence on
 * @param erlDb far end over microphone in those windows: the loss of the path itself
 * @param convergenceS from the far end's first sound until ERLE is within 3 dB of its later median
 * @param noiseBound whether the steady output is as low as the microphone's own noise
 * @param outliers the windows of echo alone that the steady figures leave out, as far too loud
 */
public record Erle(
    double windowS,
    double overallDb,
    double steadyDb,
    double erlDb,
    double convergenceS,
    boolean noiseBound,
    int outliers,
    List<Window> windows) {
  /** What a window held. */
  public enum Kind {
    ECHO,
    DOUBLE_TALK,
    SILENCE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  /** One window, with mean powers in dB of full scale. */
  public record Window(double startS, Kind kind, double farDb, double micDb, double outDb) {
    /** NaN where the far end was silent. */
    public double erleDb() {
      return kind == Kind.SILENCE ? Double.NaN : micDb - outDb;
    }
  }

  /** The windows alone, where what they show is no ERLE. */
  public Erle unmeasured() {
    return new Erle(windowS, Double.NaN, Double.NaN, Double.NaN, Double.NaN, false, 0, windows);
  }

  /** Far end over output: what G.168's masks limit. */
  public double combinedLossDb() {
    return erlDb + steadyDb;
  }

  public long count(Kind kind) {
    return windows.stream().filter(window -> window.kind() == kind).count();
  }
}
