package io.unecho.offline.review;

import io.unecho.Settings;
import io.unecho.offline.render.Timeline;
import io.unecho.offline.survey.Survey;
import io.unecho.offline.survey.Survey.Lag;
import io.unecho.report.Figures;
import io.unecho.text.Notes;
import java.util.List;

/**
 * Says where echo is left, and what most likely left it.
 *
 * @param lookAhead how to have the signals lined up, or nothing if they were
 * @param found whether the canceller ever found the echo
 */
public record Causes(
    Survey survey, Settings settings, Timeline timeline, String lookAhead, boolean found) {
  private static final double LONGEST_DELAY_MS = 2000;

  /** Explains the longest stretch. There must be at least one. */
  public Notes explain(List<ResidualEcho> remains) {
    ResidualEcho longest =
        remains.stream().reduce((a, b) -> b.toS() - b.fromS() > a.toS() - a.fromS() ? b : a).get();
    return Notes.warn(
        "%s, lowered by only %s dB. %s"
            .formatted(
                ResidualEcho.where(remains),
                Figures.fixed(Math.max(0, longest.loweredDb()), 0),
                cause(longest)));
  }

  private String cause(ResidualEcho remains) {
    if (!lookAhead.isEmpty() && survey.mislabelling() != 1) {
      return "One of the files states a wrong sample rate: " + lookAhead + ".";
    }
    double ppm = Math.abs(survey.driftPpm());
    if (!settings.correctDrift() && ppm >= Timing.NOTABLE_DRIFT_PPM) {
      return "The clocks drift, and that is not corrected: leave out --no-correct-drift.";
    }
    if (!lookAhead.isEmpty() && ppm > Timing.Drift.MOST_FOLLOWED_PPM) {
      return "The clocks drift more than can be followed as it happens: " + lookAhead + ".";
    }
    double lagMs = lagMs(remains);
    if (!lookAhead.isEmpty() && lagMs < -1) {
      return "The far end comes %s ms later than its echo: %s."
          .formatted(Figures.fixed(-lagMs, 0), lookAhead);
    }
    if (!lookAhead.isEmpty() && lagMs > settings.maxDelayMs()) {
      return "It comes %s ms late, which is past --max-delay: %s."
          .formatted(
              Figures.fixed(lagMs, 0),
              lagMs < LONGEST_DELAY_MS ? "raise that, or " + lookAhead : lookAhead);
    }
    if (!found) {
      return "It is too faint, or too garbled by the device, for the canceller to have found it: "
          + (lookAhead.isEmpty() ? "leave out --no-helper" : lookAhead)
          + ".";
    }
    return withinReach();
  }

  private String withinReach() {
    double spreadMs = 1000 * survey.spreadS();
    if (survey.spreadS() > Timeline.SECOND_ARRIVAL_S
        && spreadMs > settings.tailMs() / 2
        && timeline.settings().tailMs() == settings.tailMs()) {
      return "It arrives twice, %s ms apart: try --tail %sms."
          .formatted(
              Figures.fixed(spreadMs, 0),
              Figures.fixed(
                  Math.min(Timeline.LONGEST_TAIL_MS, spreadMs + Settings.defaults().tailMs()), 0));
    }
    return "The room may ring for longer than the filter reaches (try a longer --tail), or the"
        + " loudspeaker may distort or move"
        + (settings.suppress() ? " (try a higher --strength)." : " (leave out --no-suppress).");
  }

  /** The median lag in a stretch, less what the far end was moved by. */
  private double lagMs(ResidualEcho remains) {
    List<Lag> lags =
        survey
            .lags()
            .filter(lag -> lag.micS() > remains.fromS() - 1 && lag.micS() < remains.toS())
            .toList();
    return lags.isEmpty()
        ? Double.NaN
        : 1000 * (lags.get(lags.size() / 2).lagS() - timeline.shiftS(remains.fromS()));
  }
}
