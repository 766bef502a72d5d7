package io.unecho.offline.survey;

import io.unecho.offline.survey.Survey.Lag;
import java.util.BitSet;
import java.util.List;

/**
 * Sound that the far end has, or may have, from the microphone.
 *
 * @param whole whether the microphone's echo leaks along with its voice, as in a recorder's mix
 * @param frames those of the microphone in which it may sound
 * @param plainFrames those from which its path can be learned
 */
public record Crosstalk(
    Direction kind, List<Lag> lags, boolean whole, BitSet frames, BitSet plainFrames) {
  /** With fewer frames that are free of echo, the others must serve too. */
  private static final int LEAST_PLAIN_FRAMES = 8;

  /** The hits are in order. */
  static Crosstalk of(Direction kind, List<Hit> crosstalkHits, List<Hit> echo, int frameCount) {
    List<Hit> plainest = Trace.clearest(echo, Integer.MAX_VALUE);
    long under = plainest.stream().filter(hit -> away(crosstalkHits, hit.frame()) == 0).count();
    boolean whole = 2 * under >= plainest.size();
    BitSet frames = new BitSet();
    BitSet plain = new BitSet();
    for (int frame = 0; frame < frameCount; frame++) {
      int away = away(crosstalkHits, frame);
      frames.set(frame, whole || away <= 1 || away <= away(echo, frame));
      plain.set(frame, away == 0 && away(echo, frame) > 0);
    }
    if (plain.cardinality() < LEAST_PLAIN_FRAMES) {
      crosstalkHits.forEach(hit -> plain.set(hit.frame()));
    }
    return new Crosstalk(
        kind, crosstalkHits.stream().map(hit -> Lag.of(hit, 0)).toList(), whole, frames, plain);
  }

  private static int away(List<Hit> hits, int frame) {
    return hits.isEmpty()
        ? Integer.MAX_VALUE
        : Math.abs(Trace.nearest(hits, frame).frame() - frame);
  }

  public Lag middle() {
    return lags.get(lags.size() / 2);
  }
}
