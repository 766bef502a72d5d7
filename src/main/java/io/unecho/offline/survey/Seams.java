package io.unecho.offline.survey;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.measure.Quantiles;
import io.unecho.offline.survey.Course.Leg;
import io.unecho.offline.survey.Survey.Stretch;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Finds just where the echo goes from one leg of its course to the next, and by just how much. */
final class Seams {
  private static final double SECOND = WhitenedLowBand.RATE_HZ;

  /** So many hits on each side show the path there. */
  private static final int WITNESSES = 16;

  /** Responses that are this alike are one path, which tells the jump to a part of a sample. */
  private static final double ALIKE = 0.6;

  /** The canceller itself takes a smaller move: of one path under 1 ms, and to another under 30. */
  private static final double LEAST_JUMP = 4;

  private static final double LEAST_CHANGE = 120;

  /** The steps in which a seam is placed. */
  private static final int STEP = 16;

  /** The evidence that a seam may give up to lie a decibel deeper in a pause. */
  private static final double QUIET_WORTH = 1;

  /** A longer lag mostly means a pause, but a player may also say its last half second again. */
  private static final int LONGEST_REPEAT = WhitenedLowBand.RATE_HZ / 2;

  private static final double REPEAT_COST = 5;

  private final WhitenedLowBand far;
  private final WhitenedLowBand mic;
  private final Probe probe;
  private final double slope;
  private final float[] heard = new float[STEP];
  private final float[] played = new float[STEP + 2 * Response.REACH];

  /** The path on one side of a seam, about a lag. */
  private record Side(double lag, Response response) {}

  private record Place(long at, double worth) {}

  private Seams(WhitenedLowBand far, WhitenedLowBand mic, double slope) {
    this.far = far;
    this.mic = mic;
    this.slope = slope;
    probe = new Probe(far, mic);
  }

  /** {@code slope} is the drift within the legs. */
  static List<Stretch> join(List<Leg> legs, WhitenedLowBand far, WhitenedLowBand mic, double slope)
      throws IOException {
    Seams seams = new Seams(far, mic, slope);
    List<Stretch> stretches = new ArrayList<>();
    for (int i = 0; i < legs.size(); i++) {
      Leg leg = legs.get(i);
      Survey.Jump jump = i == 0 ? Survey.Jump.NONE : seams.between(legs.get(i - 1), leg);
      stretches.add(
          new Stretch(
              jump,
              leg.hits().stream().map(hit -> Survey.Lag.of(hit, leg.earliest())).toList(),
              (leg.latest() - leg.earliest()) / SECOND));
    }
    return stretches;
  }

  private Survey.Jump between(Leg first, Leg second) throws IOException {
    List<Hit> ending = first.hits();
    Hit last = ending.get(ending.size() - 1);
    Hit next = second.hits().get(0);
    long middle = (last.micAt() + next.micAt()) / 2;
    Side before =
        side(ending.subList(Math.max(0, ending.size() - WITNESSES), ending.size()), middle);
    Side after = side(second.hits().subList(0, Math.min(WITNESSES, second.hits().size())), middle);
    Response.Match match = before.response.match(after.response);
    boolean onePath = match.likeness() > ALIKE;
    double jump =
        after.lag - before.lag + (onePath ? match.shift() : second.earliest() - first.earliest());
    if (Math.abs(jump) < (onePath ? LEAST_JUMP : LEAST_CHANGE)) {
      return Survey.Jump.NONE;
    }
    long from = Math.max(ending.get(0).micAt(), last.micAt() - WhitenedLowBand.FRAME);
    long to = next.micAt() + 2 * WhitenedLowBand.FRAME;
    long wait = Math.max(0, Math.round(after.lag - before.lag));
    Place place = place(before, after, from, to, wait);
    boolean repeats = false;
    if (wait > 0 && wait < LONGEST_REPEAT) {
      Place direct = place(before, after, from, to, 0);
      repeats = direct.worth > place.worth + REPEAT_COST;
      place = repeats ? direct : place;
    }
    return new Survey.Jump(
        place.at / SECOND, (place.at - before.lag) / SECOND, jump / SECOND, repeats);
  }

  private Side side(List<Hit> hits, long at) throws IOException {
    double lag =
        Math.rint(
            Quantiles.median(
                hits.stream()
                    .mapToDouble(hit -> hit.lag() + slope * (at - hit.micAt()))
                    .toArray()));
    return new Side(lag, probe.response(hits, hit -> lag - slope * (at - hit.micAt())));
  }

  /**
   * Where in the microphone the first path ends: so that the two together explain the most. The
   * second takes over after {@code wait}.
   */
  private Place place(Side before, Side after, long from, long to, long wait) throws IOException {
    long best = from;
    double most = Double.NEGATIVE_INFINITY;
    double lead = 0;
    for (long at = from; wait < LONGEST_REPEAT && at < from + wait; at += STEP) {
      lead -= explained(after, at);
    }
    for (long at = from; at <= Math.max(from, to - wait); at += STEP) {
      double levelDb =
          Math.max(
              far.levelDb(at - Math.round(before.lag)),
              far.levelDb(at + wait - Math.round(after.lag)));
      if (lead - QUIET_WORTH * levelDb > most) {
        most = lead - QUIET_WORTH * levelDb;
        best = at;
      }
      lead += explained(before, at) - explained(after, at + wait);
    }
    return new Place(best, most);
  }

  /** How well a side's path, fed with the far end, matches one step of the microphone. */
  private double explained(Side side, long at) throws IOException {
    mic.read(at, heard, STEP);
    far.read(at - Math.round(side.lag) - Response.REACH, played, played.length);
    float[] echo = side.response.filter(played, STEP);
    return Kernels.BEST.dot(heard, 0, echo, 0, STEP) - Kernels.BEST.dot(echo, 0, echo, 0, STEP) / 2;
  }
}
