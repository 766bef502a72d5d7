package io.unecho.offline.survey;

import io.unecho.offline.survey.Course.Leg;
import io.unecho.offline.survey.Scanner.Seed;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds one steady lag where no stretch shows it, by adding up the opening minute. A device that
 * gates and filters its microphone leaves little more of the echo's waveform.
 */
final class FaintMatch {
  private static final int MOST_FRAMES = 240;
  private static final int REACH = 12 * WhitenedLowBand.RATE_HZ;
  private static final int STEP = 4 * WhitenedLowBand.RATE_HZ;

  /** A response that is skewed under this may be crosstalk's. */
  private static final double BACKWARDS = 0.75;

  private FaintMatch() {}

  /** The echo's course, if there is such a lag. */
  static List<Leg> find(WhitenedLowBand far, WhitenedLowBand mic) throws IOException {
    int frames = Math.min(MOST_FRAMES, mic.frames());
    Scanner scanner = new Scanner(far, mic);
    Seed best = new Seed(0, 0, 0, 0);
    for (int centre = -REACH + STEP / 2; centre < REACH; centre += STEP) {
      int lag = centre;
      List<Hit> starts =
          IntStream.iterate(0, frame -> frame < frames, frame -> frame + Scanner.MOST_FRAMES)
              .mapToObj(frame -> new Hit(frame, lag, 0))
              .toList();
      for (Seed seed : scanner.scanAlong(starts)) {
        Seed found = new Seed(lag + seed.lag(), seed.sign(), seed.height(), seed.prominence());
        best = promise(found) > promise(best) ? found : best;
      }
    }
    long lag = best.lag();
    List<Hit> all =
        IntStream.range(0, frames).mapToObj(at -> new Hit(at, (double) lag, 0)).toList();
    return best.sign() == 0 || new Probe(far, mic).response(all, Hit::lag).skew() < BACKWARDS
        ? List.of()
        : List.of(new Leg(all, 0, 0));
  }

  /** Of a repeated recording's equal peaks, the nearest is the likeliest. */
  private static double promise(Seed seed) {
    return seed.prominence() * (1 - 0.3 * Math.abs(seed.lag()) / REACH);
  }
}
