package io.unecho.offline.review;

import io.unecho.Status;
import io.unecho.monitor.RunMonitor;
import io.unecho.monitor.RunMonitor.Delay;
import io.unecho.offline.render.Timeline;
import io.unecho.offline.survey.Survey;
import io.unecho.offline.survey.Survey.Jump;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * How the echo lay in time, between the signals as they were given but for a wrong sample rate.
 *
 * @param delayMs its last delay, or NaN if none was ever found
 * @param shiftS by how much the far end was delayed then, to line the two up
 * @param farSpeed how fast the far end was played, to line the two up
 */
public record Timing(
    double delayMs,
    double shiftS,
    double farSpeed,
    List<Jump> jumps,
    List<Delay> delays,
    Drift drift) {
  /** A lesser drift is not worth telling of. */
  public static final double NOTABLE_DRIFT_PPM = 5;

  /** How fast the delay grows, in parts per million. */
  public record Drift(double ppm, boolean corrected) {
    /** The canceller follows up to 1,000 ppm, and rests against that limit beyond it. */
    static final double MOST_FOLLOWED_PPM = 950;

    /** Of which the canceller itself followed the part that its status gives. */
    public static Drift followed(double ppm, Status status) {
      return new Drift(ppm, Math.abs(status.driftPpm()) < MOST_FOLLOWED_PPM);
    }
  }

  /** Of signals that were not lined up first. */
  static Timing asHeard(RunMonitor monitor, Drift drift) {
    return new Timing(monitor.lastDelay().ms(), 0, 1, List.of(), monitor.delays(), drift);
  }

  public static Timing of(RunMonitor monitor, Survey survey, Timeline timeline, Drift drift) {
    double stretch = survey.speed() / survey.mislabelling();
    UnaryOperator<Delay> inFiles =
        delay -> {
          double heardS = delay.atS() - delay.ms() / 1000;
          double farS = (heardS - timeline.shiftS(heardS)) * stretch;
          return new Delay(delay.atS(), 1000 * (delay.atS() - farS));
        };
    Delay last = monitor.lastDelay();
    return new Timing(
        inFiles.apply(last).ms(),
        timeline.shiftS(Double.isNaN(last.ms()) ? 0 : last.atS() - last.ms() / 1000),
        survey.speed(),
        survey.jumps(),
        monitor.delays().stream().map(inFiles).toList(),
        drift);
  }
}
