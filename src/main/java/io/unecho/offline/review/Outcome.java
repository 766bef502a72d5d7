package io.unecho.offline.review;

import io.unecho.Settings;
import io.unecho.State;
import io.unecho.Status;
import io.unecho.measure.Erle;
import io.unecho.monitor.RunMonitor;
import io.unecho.text.Notes;

/**
 * What a run of the canceller came to.
 *
 * @param settings those that the canceller ran with
 * @param state the last one before the signals ended
 * @param verdict one sentence on how it went
 */
@SuppressWarnings("ArrayRecordComponent") // Outcomes are never compared.
public record Outcome(
    Settings settings,
    RunMonitor monitor,
    Erle erle,
    Status status,
    State state,
    Timing timing,
    String verdict,
    Notes notes,
    float[] echoPath,
    double echoPathRateHz) {

  /** Of a live call, or of a stretch of one. */
  public static Outcome live(
      Settings settings,
      RunMonitor monitor,
      Status status,
      double driftPpm,
      float[] echoPath,
      double echoPathRateHz) {
    Diagnosis diagnosis = new Diagnosis(settings, monitor, status);
    return new Outcome(
        settings,
        monitor,
        diagnosis.erle(),
        status,
        status.state(),
        Timing.asHeard(monitor, Timing.Drift.followed(driftPpm, status)),
        diagnosis.verdict(),
        diagnosis.absence(Diagnosis.NO_ECHO_LIVE).and(diagnosis.warnings()),
        echoPath,
        echoPathRateHz);
  }

  public double seconds() {
    return monitor.seconds();
  }
}
