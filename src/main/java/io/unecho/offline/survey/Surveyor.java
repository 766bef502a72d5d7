package io.unecho.offline.survey;

import io.unecho.offline.survey.Course.Leg;
import io.unecho.offline.survey.Course.Slope;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Surveys a recording: finds the far end's speed, then what the two signals share at that speed.
 */
public final class Surveyor implements Closeable {
  private static final double SECOND = WhitenedLowBand.RATE_HZ;

  /** With less evidence than this for each frame, the speed or the start may be far off. */
  private static final double WELL_MATCHED = 2.5;

  /** A trace with hits in this share of the frames leaves no such doubt. */
  private static final double LASTING_SHARE = 0.25;

  /** Another speed must gather this many times the evidence. */
  private static final double BETTER = 1.2;

  /** The canceller follows a drift under this, and as long as it adds up to less than 20 ms. */
  private static final double LARGE_DRIFT = 250e-6;

  private static final double LARGE_WANDER_S = 0.02;
  private static final int MOST_CORRECTIONS = 2;

  /** A guess from rhythm alone is no more exact than this. */
  private static final double ROUGH_SPEED = 400e-6;

  /** Reads the far end's low band anew, at another speed. */
  public interface Retiming {
    WhitenedLowBand at(double speed) throws IOException;
  }

  private record Reading(double speed, WhitenedLowBand far, List<Trace> traces) {
    double evidence() {
      return Routes.evidence(traces);
    }

    /** However faint, one lag could not be followed for long at a speed that is far off. */
    boolean lasts(int frames) {
      return traces.stream().anyMatch(trace -> trace.hits.size() > LASTING_SHARE * frames);
    }
  }

  private final WhitenedLowBand mic;
  private final List<WhitenedLowBand> made = new ArrayList<>();

  private Surveyor(WhitenedLowBand mic) {
    this.mic = mic;
  }

  /** Surveys the far end at its own speed. */
  public static Survey survey(WhitenedLowBand far, WhitenedLowBand mic) throws IOException {
    try (Surveyor surveyor = new Surveyor(mic)) {
      return surveyor.judge(surveyor.read(1, far, 0));
    }
  }

  /** Surveys the far end at the speed that fits best. */
  public static Survey survey(WhitenedLowBand far, WhitenedLowBand mic, Retiming retiming)
      throws IOException {
    try (Surveyor surveyor = new Surveyor(mic)) {
      Reading reading = surveyor.read(1, far, 0);
      if (reading.evidence() < WELL_MATCHED * mic.frames() && !reading.lasts(mic.frames())) {
        reading = surveyor.byRhythm(reading, retiming);
      }
      reading = surveyor.withoutDrift(reading, retiming, LARGE_WANDER_S);
      Survey survey = surveyor.judge(reading);
      // Between crosstalk and an echo there is no room for the canceller to follow a drift.
      return survey.crosstalk().isPresent() && survey.drift() != 0
          ? surveyor.judge(surveyor.withoutDrift(reading, retiming, 1 / SECOND))
          : survey;
    }
  }

  private Reading read(double speed, WhitenedLowBand far, long firstLag) throws IOException {
    List<Trace> traces = Routes.believed(Tracer.trace(far, mic, firstLag, List.of()));
    return new Reading(speed, far, traces);
  }

  private Reading reread(double speed, Retiming retiming, long firstLag) throws IOException {
    WhitenedLowBand far = retiming.at(speed);
    made.add(far);
    return read(speed, far, firstLag);
  }

  private Reading byRhythm(Reading plain, Retiming retiming) throws IOException {
    Optional<Pace> guess = Pace.guess(plain.far.envelope(), mic.envelope());
    if (guess.isEmpty()) {
      return plain;
    }
    double ratio = Pace.mislabelling(guess.get().speed());
    double speed =
        Math.abs(guess.get().speed() / ratio - 1) < ROUGH_SPEED ? ratio : guess.get().speed();
    long lag = Math.round(guess.get().lagS() * SECOND);
    if (speed == 1 && Math.abs(lag) < SECOND) {
      return plain;
    }
    Reading other = speed == 1 ? read(1, plain.far, lag) : reread(speed, retiming, lag);
    return other.evidence() > BETTER * plain.evidence() ? other : plain;
  }

  private Reading withoutDrift(Reading first, Retiming retiming, double mostWanderS)
      throws IOException {
    Reading reading = first;
    for (int round = 0; round < MOST_CORRECTIONS; round++) {
      List<Leg> legs = Course.through(reading.traces);
      double slope = Slope.of(legs).sure();
      boolean retimed = reading.speed != Pace.mislabelling(reading.speed);
      boolean large =
          Math.abs(slope) > (retimed ? LARGE_DRIFT / 10 : LARGE_DRIFT)
              || Math.abs(slope) * mic.seconds() > mostWanderS;
      if (!large) {
        break;
      }
      Hit start = legs.get(0).hits().get(0);
      long lag = Math.round(start.micAt() - start.farAt() / (1 - slope));
      Reading better = reread(reading.speed * (1 - slope), retiming, lag);
      if (BETTER * better.evidence() < reading.evidence()) {
        break;
      }
      reading = better;
    }
    return reading;
  }

  private Survey judge(Reading reading) throws IOException {
    WhitenedLowBand far = reading.far;
    Routes routes = new Routes(reading.traces, far, mic);
    List<Hit> crosstalkHits = Route.hitsOf(routes.crosstalk);
    // Only a mixer's copy is strong enough to hide an echo in every frame.
    if (!crosstalkHits.isEmpty()
        && (routes.crosstalkKind != Direction.OVERHEARD || !routes.echo.isEmpty())) {
      routes.findEchoAfter(crosstalkHits, far, mic);
    }
    List<Leg> legs = Course.through(routes.echo);
    if (legs.size() > 1) {
      routes.addFaint(far, mic, crosstalkHits);
      legs = Course.through(routes.echo);
    }
    if (legs.isEmpty() && crosstalkHits.isEmpty()) {
      legs = FaintMatch.find(far, mic);
    }
    double drift = Slope.of(legs).sure();
    return new Survey(
        reading.speed,
        Pace.mislabelling(reading.speed),
        drift,
        Seams.join(
            crosstalkHits.isEmpty() ? LateArrival.added(legs, far, mic) : legs, far, mic, drift),
        routes.echoMixed,
        crosstalkHits.isEmpty()
            ? Optional.empty()
            : Optional.of(
                Crosstalk.of(
                    routes.crosstalkKind, crosstalkHits, Route.hitsOf(routes.echo), mic.frames())));
  }

  @Override
  public void close() throws IOException {
    for (WhitenedLowBand lowBand : made) {
      lowBand.close();
    }
  }
}
