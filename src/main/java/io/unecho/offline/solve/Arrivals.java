package io.unecho.offline.solve;

import io.unecho.offline.render.Timeline;
import io.unecho.offline.survey.Survey;
import io.unecho.offline.survey.Survey.Lag;
import java.util.Comparator;
import java.util.List;

/** When an echo was heard, and how late it came in the lined-up signals. */
record Arrivals(List<Lag> lags, double drift) {
  /** An echo is taken to be there for so long before it is first heard. */
  private static final double BEFORE_S = 2;

  /** Those of a survey, once the far end has been moved along a timeline. */
  static Arrivals of(Survey survey, Timeline timeline) {
    List<Lag> lags =
        survey
            .lags()
            .map(lag -> new Lag(lag.micS(), lag.lagS() - timeline.shiftS(lag.micS())))
            .sorted(Comparator.comparingDouble(Lag::micS))
            .toList();
    return new Arrivals(lags, timeline.settings().correctDrift() ? survey.drift() : 0);
  }

  Arrivals between(double fromS, double toS) {
    return new Arrivals(lags.subList(firstFrom(fromS), firstFrom(toS)), drift);
  }

  private int firstFrom(double atS) {
    int least = 0;
    for (int most = lags.size(); least < most; ) {
      int middle = (least + most) >>> 1;
      if (lags.get(middle).micS() < atS) {
        least = middle + 1;
      } else {
        most = middle;
      }
    }
    return least;
  }

  boolean heardAt(double atS) {
    return firstFrom(atS) < firstFrom(atS + BEFORE_S);
  }

  /** The delay that puts the earliest of them, of which there is one, at a path's lead. */
  Delay delay(Layout layout, long centre) {
    double lagS =
        lags.stream()
            .mapToDouble(lag -> lag.lagS() + drift * (layout.seconds(centre) - lag.micS()))
            .min()
            .orElseThrow();
    int lag = Math.min(layout.options().samples(1000 * lagS), layout.options().longestDelay());
    return new Delay(centre, Math.max(0, lag) - layout.lead(), drift);
  }
}
