package io.unecho.panel;

import io.unecho.State;
import io.unecho.measure.Erle.Kind;
import io.unecho.measure.Erle.Window;
import io.unecho.measure.Quantiles;
import io.unecho.report.Figures;
import java.util.List;

/** Whether echo is being removed, and if not, why. */
public record Headline(Tone tone, String title, String why) {
  /** How the user should take it. */
  public enum Tone {
    GOOD,
    CALM,
    BAD
  }

  private static final String NOT_REMOVED = "Echo is not being removed";

  /** Under this ERLE an echo is still plainly heard, unless it is as faint as the next level. */
  private static final double ENOUGH_DB = 10;

  /** The first and the last window of a turn may hold a word of the near end. */
  private static final int LEAST_WINDOWS = 3;

  private static final double FAINT_DBFS = -60;
  private static final double MUTED_DBFS = -100;

  public static final Headline STARTING = new Headline(Tone.CALM, "Starting", "");
  public static final Headline ASLEEP =
      new Headline(
          Tone.CALM,
          "Ready: waiting for a program to use the microphone",
          "Your real microphone is released until then. In your call program, pick the one named"
              + " unecho.");
  public static final Headline NO_SERVER =
      broken("The sound server is gone. unecho is waiting for it.");
  public static final Headline NO_MIC =
      broken("The microphone is not there. Plug it in, or choose another below.");
  public static final Headline NO_LOUDSPEAKER =
      broken("The loudspeaker is not there. Plug it in, or choose another below.");
  public static final Headline BYPASSED =
      broken("Bypass is on, so the call gets your microphone as it is.");

  public static Headline broken(String why) {
    return new Headline(Tone.BAD, NOT_REMOVED, why);
  }

  /**
   * Success is claimed only from what was measured.
   *
   * @param state the last one with a far end, if that was a moment ago
   * @param windows the last few seconds' windows
   */
  public static Headline of(State state, List<Window> windows, boolean denoised) {
    if (state == State.NO_FAR_END) {
      return new Headline(
          Tone.CALM,
          "Ready: nothing is playing",
          "There is no echo to remove. If you do hear the call, choose its loudspeaker below.");
    }
    if (!windows.isEmpty() && windows.stream().allMatch(window -> window.micDb() < MUTED_DBFS)) {
      return new Headline(Tone.CALM, "The microphone is silent", "It may be muted.");
    }
    if (state == State.NO_ECHO) {
      return new Headline(
          Tone.CALM,
          "No echo is found",
          "That is right with headphones. If the others do hear an echo, check the devices below.");
    }
    List<Window> echo = windows.stream().filter(window -> window.kind() == Kind.ECHO).toList();
    if (echo.isEmpty() && state == State.DOUBLE_TALK) {
      return new Headline(
          Tone.CALM, "Both ends are talking", "Removal goes on, but cannot be measured just now.");
    }
    double erleDb = Quantiles.median(echo.stream().mapToDouble(Window::erleDb).toArray());
    String lowered = Figures.fixed(erleDb, 0) + " dB" + (denoised ? ", with the noise." : ".");
    if (erleDb >= ENOUGH_DB) {
      return new Headline(Tone.GOOD, "Echo is being removed", "It is lowered by " + lowered);
    }
    if (echo.size() < LEAST_WINDOWS) {
      String title = state == State.LEARNING ? "Learning the echo" : "Measuring the echo";
      return new Headline(Tone.CALM, title, "This takes a second or two.");
    }
    if (Quantiles.median(echo.stream().mapToDouble(Window::outDb).toArray()) < FAINT_DBFS) {
      return new Headline(Tone.CALM, "The echo is faint", "There is little to remove.");
    }
    return new Headline(
        Tone.BAD,
        "Echo may remain",
        "The microphone is lowered by only "
            + lowered
            + " If you are not talking, turn the loudspeaker down, or raise the strength.");
  }
}
