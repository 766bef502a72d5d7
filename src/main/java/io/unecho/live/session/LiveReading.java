package io.unecho.live.session;

import io.unecho.State;
import io.unecho.Status;
import io.unecho.live.stream.Pipeline;
import io.unecho.measure.Erle.Window;
import io.unecho.measure.ErleMeter;
import io.unecho.report.Figures;
import java.util.List;
import java.util.Locale;

/**
 * A live call at one moment.
 *
 * @param asleep whether no program records the virtual microphone; the levels are then old ones
 * @param erleDb the latest windows, oldest first; NaN for one with a silent far end
 * @param delayMs NaN until an echo is found
 * @param load the whole process's share of a core
 */
public record LiveReading(
    double seconds,
    boolean asleep,
    State state,
    boolean bypassed,
    double farDb,
    double micDb,
    double outDb,
    List<Double> erleDb,
    double delayMs,
    double driftPpm,
    double load,
    long dropouts) {
  public static final int WINDOWS = 24;

  public static LiveReading of(Pipeline pipeline, ErleMeter meter, double seconds, double load) {
    Status status = pipeline.status();
    return new LiveReading(
        seconds,
        pipeline.asleep(),
        status.state(),
        status.bypassed(),
        meter.far().latestDb(),
        meter.mic().latestDb(),
        meter.out().latestDb(),
        meter.latest(WINDOWS).stream().map(Window::erleDb).toList(),
        status.delayMs().orElse(Double.NaN),
        pipeline.driftPpm(),
        load,
        pipeline.xruns().dropouts());
  }

  public String stateText() {
    if (asleep) {
      return "waiting for a program to use the microphone";
    }
    return bypassed ? "bypassed" : state.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  public String erleText() {
    return Figures.decibels(erleDb.isEmpty() ? Double.NaN : erleDb.get(erleDb.size() - 1));
  }

  public String timingText() {
    return "delay "
        + (Double.isNaN(delayMs) ? "-" : Figures.fixed(delayMs, 1) + " ms")
        + ", drift "
        + Figures.fixed(driftPpm, 0)
        + " ppm";
  }

  public String healthText() {
    return "load " + Figures.fixed(100 * load, 1) + "%, dropouts " + dropouts;
  }
}
