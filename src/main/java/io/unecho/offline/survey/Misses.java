package io.unecho.offline.survey;

import java.io.IOException;
import java.util.List;

/**
 * Counts the loud frames that a route does not explain. An echo is a copy of all of the far end and
 * a part of the microphone, and crosstalk is the reverse. Stretches across a jump are not counted.
 */
final class Misses {
  /** Frames are looked at so far from a match. */
  private static final int CONTEXT = 24;

  private static final double SAME_LAG = 40;

  /** A frame is loud within this of the clearest matches, and one-sided from this on. */
  private static final double LOUD_DB = 10;

  private static final double ONE_SIDED_DB = 4;
  private static final double MUTED_DB = -105;

  /** One kind of frame tells from so many on, and so many times the other's number. */
  private static final int TELLING_FRAMES = 4;

  private static final int TELLING_FACTOR = 3;

  /** An echo that is not drowned is missed in fewer frames than this share of its matches. */
  private static final double SELDOM = 0.3;

  /** A route's levels in its clearest frames: the far end's, and the microphone's over that. */
  record Levels(double farDb, double gainDb) {}

  private final WhitenedLowBand far;
  private final WhitenedLowBand mic;
  private final Levels levels;
  private final int matches;
  private int farOnly;
  private int farOnlyMuted;
  private int micOnly;
  private int unheard;
  private int breaks;

  /** The matches are in order. */
  Misses(List<Hit> matched, Levels levels, WhitenedLowBand far, WhitenedLowBand mic)
      throws IOException {
    this.far = far;
    this.mic = mic;
    this.levels = levels;
    matches = matched.size();
    Hit first = matched.get(0);
    Hit last = matched.get(matches - 1);
    count(Math.max(0, first.frame() - CONTEXT), first.frame(), first.lag());
    count(last.frame() + 1, Math.min(mic.frames(), last.frame() + CONTEXT), last.lag());
    for (int i = 1; i < matches; i++) {
      Hit before = matched.get(i - 1);
      if (Math.abs(matched.get(i).lag() - before.lag()) < SAME_LAG) {
        int known = farOnly;
        count(before.frame() + 1, matched.get(i).frame(), before.lag());
        breaks += farOnly - known >= 2 ? 1 : 0;
      }
    }
  }

  private void count(int from, int to, double lag) throws IOException {
    for (int frame = from; frame < to; frame++) {
      Hit here = new Hit(frame, lag, 0);
      boolean near = Math.min(frame - from, to - frame) < CONTEXT;
      if (near && here.farAt() >= 0 && here.farAt() + WhitenedLowBand.FRAME <= far.length()) {
        double played = far.frameDb(here.farAt());
        double heard = mic.frameDb(here.micAt()) - levels.gainDb;
        boolean oneSided = outweighs(played, heard + ONE_SIDED_DB);
        farOnly += oneSided ? 1 : 0;
        farOnlyMuted += oneSided && heard + levels.gainDb < MUTED_DB ? 1 : 0;
        micOnly += outweighs(heard, played + ONE_SIDED_DB) ? 1 : 0;
        unheard += outweighs(played, heard - ONE_SIDED_DB / 2) ? 1 : 0;
      }
    }
  }

  /** Both are levels as the far end would have them. */
  private boolean outweighs(double oneDb, double otherDb) {
    return oneDb > Math.max(levels.farDb - LOUD_DB, otherDb);
  }

  /** Whether the far end has other sound, and the microphone little. Its mutes are not counted. */
  boolean partOfFar() {
    return tells(farOnly - farOnlyMuted, micOnly);
  }

  boolean partOfMic() {
    return tells(micOnly, farOnly);
  }

  private static boolean tells(int frames, int against) {
    return frames >= TELLING_FRAMES && frames > TELLING_FACTOR * against;
  }

  /** Whether the far end is often not in the microphone, although nothing there would drown it. */
  boolean oftenUnheard() {
    return unheard >= Math.max(TELLING_FRAMES, SELDOM * matches);
  }

  /**
   * Whether the far end's other sound comes between matches again and again, as turns in a talk.
   */
  boolean inTurns() {
    return breaks >= 2;
  }
}
