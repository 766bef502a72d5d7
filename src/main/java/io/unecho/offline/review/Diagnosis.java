package io.unecho.offline.review;

import io.unecho.Settings;
import io.unecho.Status;
import io.unecho.measure.Erle;
import io.unecho.monitor.RunMonitor;
import io.unecho.report.ErleWords;
import io.unecho.text.Notes;

/** What can be said of any run, live or on files, from the canceller's own figures. */
public final class Diagnosis {
  private static final String DENOISED =
      "Denoising is on, so ERLE counts removed noise as well as echo. Turn it off to measure the"
          + " echo alone.";

  /** A file normalised to full scale touches it a few times without having been clipped. */
  private static final double CLIPPED_SHARE = 1e-4;

  static final String NO_ECHO_LIVE =
      "the far end may come later than its echo, or from another output: take it from the monitor"
          + " of the output that plays the call.";

  private final boolean denoised;
  private final RunMonitor monitor;
  private final Status status;
  private final Erle erle;

  public Diagnosis(Settings settings, RunMonitor monitor, Status status) {
    this.monitor = monitor;
    this.status = status;
    denoised = denoises(settings);
    erle = monitor.meter().read(monitor.delayS());
  }

  public static boolean denoises(Settings settings) {
    return settings.denoise() && settings.suppress();
  }

  public Erle erle() {
    return erle;
  }

  /** Some echoes show no delay. A quieter output gives them away, unless noise was removed too. */
  public boolean echoFound() {
    return !Double.isNaN(monitor.lastDelay().ms()) || (!denoised && erle.overallDb() >= 1);
  }

  public String verdict() {
    return echoFound() || Double.isNaN(erle.overallDb())
        ? ErleWords.verdict(erle, denoised)
        : "No echo was found.";
  }

  /** Why nothing was cancelled, if nothing was. {@code otherwise} ends a sentence with the mend. */
  public Notes absence(String otherwise) {
    if (erle.windows().isEmpty()) {
      return Notes.warn("The recording is too short to learn from.");
    }
    if (erle.count(Erle.Kind.SILENCE) == erle.windows().size()) {
      return Notes.warn(
          "The far end is silent, so there was nothing to cancel. Check that it is what the"
              + " loudspeaker played.");
    }
    return echoFound()
        ? Notes.NONE
        : Notes.warn("No echo was found, as is right with headphones. Otherwise " + otherwise);
  }

  public Notes warnings() {
    Notes clipped =
        status.clippedSamples() > CLIPPED_SHARE * monitor.frames()
            ? Notes.warn(
                "The microphone is clipped in "
                    + status.clippedSamples()
                    + " samples, and clipped echo cancels poorly. Lower its gain or the"
                    + " loudspeaker's volume.")
            : Notes.NONE;
    return denoised ? clipped.and(Notes.warn(DENOISED)) : clipped;
  }
}
