package io.unecho.offline.render;

import io.unecho.Settings;
import io.unecho.audio.transform.SplicedSource.Piece;
import io.unecho.offline.survey.Survey;
import io.unecho.offline.survey.Survey.Jump;
import io.unecho.offline.survey.Survey.Lag;
import io.unecho.offline.survey.Survey.Stretch;
import java.util.ArrayList;
import java.util.List;

/**
 * How the far end is cut and moved so that the canceller meets one steady delay, and the settings
 * that then hold the whole echo. A recording that the canceller can follow is left as it is.
 */
public record Timeline(int rateHz, List<Piece> pieces, Settings settings) {
  /** Where an echo is put if it has to be moved. */
  private static final double PLACED_LAG_S = 0.1;

  /** A drifting echo needs this much room before it. */
  private static final double DRIFT_ROOM_S = 0.006;

  /** Arrivals that are farther apart are not one loudspeaker's. */
  public static final double SECOND_ARRIVAL_S = 0.06;

  /** The search for the delay is then kept this short, or the louder one would take it. */
  private static final double FIRST_ARRIVAL_MS = 45;

  private static final double SOONEST_S = 0.002;
  public static final double LONGEST_TAIL_MS = 2000;

  public static Timeline shifted(double shiftS, int rateHz, Settings settings) {
    return new Timeline(rateHz, List.of(Piece.whole(Math.round(shiftS * rateHz))), settings);
  }

  /** A tail under the default was chosen to save work, and is not lengthened. */
  public static Timeline of(Survey survey, int rateHz, Settings asked) {
    if (survey.echo().isEmpty()) {
      return shifted(0, rateHz, asked);
    }
    Settings settings = asked;
    if (asked.fitTail()
        && survey.spreadS() > SECOND_ARRIVAL_S
        && asked.tailMs() >= Settings.defaults().tailMs()) {
      double neededMs = Settings.defaults().tailMs() + Math.rint(1000 * survey.spreadS());
      settings =
          asked.toBuilder()
              .tailMs(Math.min(LONGEST_TAIL_MS, Math.max(asked.tailMs(), neededMs)))
              .maxDelayMs(FIRST_ARRIVAL_MS)
              .build();
    }
    double mostS = Math.max(2 * DRIFT_ROOM_S, 0.9 * settings.maxDelayMs() / 1000);
    double placedS = Math.min(PLACED_LAG_S, mostS / 2);
    double leastS = Math.min(placedS, survey.drift() == 0 ? 0 : DRIFT_ROOM_S);
    if (survey.crosstalk().isPresent()) {
      // The crosstalk must come before the far end, where no filter reaches it.
      double apartS = Math.max(SOONEST_S, survey.echoAfterCrosstalkS());
      mostS = Math.min(mostS, apartS - SOONEST_S / 2);
      placedS = Math.min(placedS, apartS / 2);
      leastS = Math.min(leastS, placedS / 2);
    }
    Cutter unmoved = new Cutter(rateHz, leastS, mostS, placedS);
    List<Piece> pieces = unmoved.cut(survey.echo(), 0);
    if (unmoved.strayed) {
      double firstLagS = survey.echo().get(0).lags().get(0).lagS();
      pieces = new Cutter(rateHz, leastS, mostS, placedS).cut(survey.echo(), firstLagS - placedS);
    }
    return new Timeline(rateHz, pieces, settings);
  }

  public Timeline withTailMs(double tailMs) {
    return new Timeline(rateHz, pieces, settings.toBuilder().tailMs(tailMs).build());
  }

  /** By how much the far end is delayed at a time. */
  public double shiftS(double atS) {
    int least = 0;
    for (int most = pieces.size() - 1; least < most; ) {
      int middle = (least + most + 1) / 2;
      if (pieces.get(middle).from() + pieces.get(middle).shift() <= atS * rateHz) {
        least = middle;
      } else {
        most = middle - 1;
      }
    }
    return (double) pieces.get(least).shift() / rateHz;
  }

  /** Cuts at each jump, and wherever the lag that is left strays out of the canceller's reach. */
  private static final class Cutter {
    /** A lag may be out of bounds by the error of its measurement, or for so many frames. */
    private static final double SLACK_S = 0.0005;

    private static final int STRAY_FRAMES = 3;

    private final int rateHz;
    private final double leastS;
    private final double mostS;
    private final double placedS;
    private final List<Piece> pieces = new ArrayList<>();
    private long from;
    private long shift;
    boolean strayed;

    Cutter(int rateHz, double leastS, double mostS, double placedS) {
      this.rateHz = rateHz;
      this.leastS = leastS - SLACK_S;
      this.mostS = mostS + SLACK_S;
      this.placedS = placedS;
    }

    List<Piece> cut(List<Stretch> stretches, double firstShiftS) {
      shift = Math.round(firstShiftS * rateHz);
      for (Stretch stretch : stretches) {
        Jump jump = stretch.jump();
        cutAt(jump.farS(), jump.byS(), jump.repeats());
        int astray = 0;
        for (Lag lag : stretch.lags()) {
          double leftS = lag.lagS() - (double) shift / rateHz;
          astray = leftS < leastS || leftS > mostS ? astray + 1 : 0;
          if (astray == STRAY_FRAMES) {
            strayed = true;
            cutAt(lag.micS() - lag.lagS(), leftS - placedS, true);
            astray = 0;
          }
        }
      }
      pieces.add(new Piece(from, Long.MAX_VALUE, shift));
      return pieces;
    }

    /** A shorter lag drops a part of the far end, and a longer one repeats it or opens a gap. */
    private void cutAt(double farS, double byS, boolean repeats) {
      long by = Math.round(byS * rateHz);
      if (by != 0) {
        long to = Math.max(from + Math.max(0, repeats ? by : 0), Math.round(farS * rateHz));
        pieces.add(new Piece(from, to, shift));
        from = by < 0 || repeats ? to - by : to;
        shift += by;
      }
    }
  }
}
