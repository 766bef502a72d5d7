package io.unecho.offline.survey;

import io.unecho.offline.survey.Scanner.Seed;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Walks through a recording and follows every lag at which the microphone matches the far end. A
 * search of each stretch gives seeds, and one that explains something new is followed both ways.
 */
final class Tracer {
  private static final int FRAME = WhitenedLowBand.FRAME;
  private static final int SECOND = WhitenedLowBand.RATE_HZ;

  /** Frames between searches. */
  private static final int STRETCH = 8;

  /** How far from the last lag a search reaches: always, and where that finds nothing. */
  private static final int NEAR_REACH = 12 * FRAME;

  private static final int WIDE_REACH = 12 * SECOND;

  private static final int MOST_SEEDS = 6;
  private static final int MOST_FOLLOWED = 8;

  /** A trace that has just matched is believed at this score. */
  private static final float FAINT = 3.5f;

  private static final int RECENT_FRAMES = 4;

  /** A peak is looked for so near to its last place, and farther for each frame since, by drift. */
  private static final double LEAST_REACH = 0.75;

  private static final double REACH_A_FRAME = 0.25;
  private static final double MOST_REACH = 4;

  /** A new trace is followed back until so many frames on end do not match. */
  private static final int LONGEST_GAP = 48;

  /** Peaks within 60 ms may be one path's. A new one must then beat the others by this factor. */
  static final int ONE_PATH = 240;

  private static final float NEWS = 1.5f;

  private static final double SILENT_DB = -85;

  /** The far end sounds again at this much under the level that was last matched. */
  private static final double PAUSE_DB = 25;

  private final WhitenedLowBand far;
  private final WhitenedLowBand mic;
  private final Probe probe;
  private final Scanner scanner;
  private final List<Hit> crosstalk;
  private final List<Trace> all = new ArrayList<>();
  private final List<Trace> followed = new ArrayList<>();
  private long centre;

  /** Where the far end next sounds after its last match, and the level at which it counts. */
  private long resume;

  private double soundDb = SILENT_DB;

  private Tracer(WhitenedLowBand far, WhitenedLowBand mic, long firstLag, List<Hit> crosstalk) {
    this.far = far;
    this.mic = mic;
    this.crosstalk = crosstalk;
    probe = new Probe(far, mic);
    scanner = new Scanner(far, mic);
    centre = firstLag;
  }

  /** {@code crosstalk} holds, in order, hits that are known to be no echo, and are passed over. */
  static List<Trace> trace(
      WhitenedLowBand far, WhitenedLowBand mic, long firstLag, List<Hit> crosstalk)
      throws IOException {
    Tracer tracer = new Tracer(far, mic, firstLag, crosstalk);
    for (int from = 0; from < mic.frames(); from += STRETCH) {
      tracer.advance(from, Math.min(mic.frames(), from + STRETCH));
    }
    return tracer.all;
  }

  private void advance(int from, int to) throws IOException {
    for (Trace trace : followed) {
      extend(trace, from, to);
    }
    if (mic.frameDb((long) from * FRAME) < SILENT_DB
        && mic.frameDb((from + STRETCH / 2L) * FRAME) < SILENT_DB
        && mic.frameDb((to - 1L) * FRAME) < SILENT_DB) {
      return;
    }
    sow(scanner.scan(from, STRETCH, centre - NEAR_REACH, centre + NEAR_REACH), from, to);
    if (best(from, to) == null) {
      searchWidely(Math.max(0, from - STRETCH), to);
    }
    Hit best = best(from, to);
    if (best != null) {
      centre = Math.round(best.lag());
      resume = (long) to * FRAME - centre;
      soundDb = far.frameDb(best.farAt()) - PAUSE_DB;
    }
  }

  /** Either recorder may have skipped a silence of any length, so that is looked past too. */
  private void searchWidely(int from, int to) throws IOException {
    List<Seed> seeds = scanner.scan(from, to - from, centre - WIDE_REACH, centre + WIDE_REACH);
    while (resume < far.length() && far.frameDb(resume) < soundDb) {
      resume += FRAME;
    }
    long lag = (long) to * FRAME - resume;
    if (Math.abs(lag - centre) > WIDE_REACH - NEAR_REACH) {
      seeds.addAll(scanner.scan(from, to - from, lag - WIDE_REACH, lag + SECOND));
    }
    sow(seeds, from, to);
  }

  /** The best hit of a trace that has clear ones in these frames. */
  private @Nullable Hit best(int from, int to) {
    Hit best = null;
    for (Trace trace : followed) {
      List<Hit> clear = new ArrayList<>();
      for (int frame = from; frame < to; frame++) {
        Hit hit = trace.in(frame);
        if (hit != null && hit.score() >= Hit.CLEAR) {
          clear.add(hit);
        }
      }
      for (Hit hit : clear.size() < 2 ? List.<Hit>of() : clear) {
        best = best == null || hit.score() > best.score() ? hit : best;
      }
    }
    return best;
  }

  private void sow(List<Seed> seeds, int from, int to) throws IOException {
    seeds.sort(Comparator.comparingDouble(seed -> -promise(seed)));
    for (Seed seed : seeds.subList(0, Math.min(MOST_SEEDS, seeds.size()))) {
      Hit best = vet(seed, from, to);
      if (best != null && !ghost(best)) {
        follow(best, seed.sign(), to);
      }
    }
  }

  /** Of a loop's equal peaks, the first one after the last lag is the likeliest. */
  private double promise(Seed seed) {
    double awayS = (double) (seed.lag() - centre) / SECOND;
    return seed.prominence() * Math.pow(0.8, Math.min(2, awayS < -0.02 ? 1 - awayS : awayS));
  }

  /** The seed's best hit, if it explains frames that nothing else does. */
  private @Nullable Hit vet(Seed seed, int from, int to) throws IOException {
    Hit best = null;
    double news = 0;
    int frames = 0;
    for (int frame = from; frame < to; frame++) {
      Hit hit = probe.at(frame, (double) seed.lag(), 1, seed.sign());
      if (hit.score() >= FAINT && hit.score() > NEWS * rival(hit, seed.sign())) {
        news += Trace.evidence(hit);
        frames++;
        best = best == null || hit.score() > best.score() ? hit : best;
      }
    }
    return frames >= 2 && news >= Hit.CLEAR ? best : null;
  }

  /** The score of what already explains a hit. */
  private float rival(Hit hit, int sign) throws IOException {
    float most = 0;
    for (Trace trace : followed) {
      Hit other = trace.in(hit.frame());
      if (other != null && Math.abs(other.lag() - hit.lag()) < ONE_PATH) {
        most = Math.max(most, other.score());
      }
    }
    if (!crosstalk.isEmpty()) {
      Hit crosstalkHit = Trace.nearest(crosstalk, hit.frame());
      double after = hit.lag() - crosstalkHit.lag();
      if (after > -2 * ONE_PATH && after < MOST_REACH) {
        return Float.POSITIVE_INFINITY;
      }
      // What crosstalk raises after its peak, it raises before it too.
      most = Math.max(most, probe.at(hit.frame(), crosstalkHit.lag() - after, 1, sign).score());
    }
    return most;
  }

  private boolean ghost(Hit hit) throws IOException {
    for (Trace trace : followed) {
      Hit known = trace.in(hit.frame());
      if (known != null
          && Math.abs(known.lag() - hit.lag()) >= ONE_PATH
          && probe.ghost(hit, known)) {
        return true;
      }
    }
    return false;
  }

  private void follow(Hit first, int sign, int to) throws IOException {
    Trace trace = new Trace(sign);
    trace.hits.add(first);
    for (int frame = first.frame() - 1;
        frame >= 0 && trace.last().frame() - frame < LONGEST_GAP;
        frame--) {
      step(trace, frame);
    }
    Collections.reverse(trace.hits);
    extend(trace, first.frame() + 1, to);
    if (followed.size() == MOST_FOLLOWED) {
      followed.remove(Collections.min(followed, Comparator.comparingInt(Tracer::lastClearFrame)));
    }
    followed.add(trace);
    all.add(trace);
  }

  private static int lastClearFrame(Trace trace) {
    int last = trace.hits.size() - 1;
    while (last > 0 && trace.hits.get(last).score() < Hit.CLEAR) {
      last--;
    }
    return trace.hits.get(last).frame();
  }

  private void extend(Trace trace, int from, int to) throws IOException {
    for (int frame = from; frame < to; frame++) {
      step(trace, frame);
    }
  }

  private void step(Trace trace, int frame) throws IOException {
    Hit last = trace.last();
    int gap = Math.abs(frame - last.frame());
    double reach = Math.min(MOST_REACH, LEAST_REACH + REACH_A_FRAME * (gap - 1));
    Hit hit = probe.at(frame, last.lag(), reach, trace.sign);
    if (hit.score() >= (gap <= RECENT_FRAMES ? FAINT : Hit.CLEAR)) {
      trace.hits.add(hit);
    }
  }
}
