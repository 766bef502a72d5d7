package io.unecho;

import io.unecho.engine.Readings;
import java.util.OptionalDouble;

/** An immutable snapshot of a canceller, all of one moment. */
public final class Status {
  private final State state;
  private final boolean bypassed;
  private final double delayMs;
  private final double talkProbability;
  private final double tailMs;
  private final double erleDb;
  private final double driftPpm;
  private final long clippedSamples;
  private final long rescues;

  /** {@code steeredPpm} is the drift that was taken out before the engine. */
  Status(Readings readings, double steeredPpm) {
    state = stateOf(readings);
    bypassed = readings.bypassed();
    delayMs = readings.delayMs();
    talkProbability = readings.talkProbability();
    tailMs = readings.tailMs();
    erleDb = readings.erleDb();
    driftPpm = readings.driftPpm() + steeredPpm;
    clippedSamples = readings.clippedSamples();
    rescues = readings.rescues();
  }

  private static State stateOf(Readings readings) {
    if (!readings.farActive()) {
      return State.NO_FAR_END;
    }
    if (!readings.echoPresent()) {
      return State.NO_ECHO;
    }
    if (!readings.converged()) {
      return State.LEARNING;
    }
    return readings.nearActive() ? State.DOUBLE_TALK : State.CANCELLING;
  }

  /** {@return what the canceller is doing} */
  public State state() {
    return state;
  }

  /** {@return whether the output is the microphone as it is, whatever {@link #state()} says} */
  public boolean bypassed() {
    return bypassed;
  }

  /** {@return the time from the far end to its strongest echo; empty until one was found} */
  public OptionalDouble delayMs() {
    return Double.isNaN(delayMs) ? OptionalDouble.empty() : OptionalDouble.of(delayMs);
  }

  /**
   * {@return how likely it is, from 0 to 1, that someone talks or sings at the near end} The echo
   * does not count as talk. The value is at most two blocks old, about 16 ms, and falls between
   * words. It is empty unless {@link Settings#detectTalk()} is on.
   */
  public OptionalDouble talkProbability() {
    return Double.isNaN(talkProbability)
        ? OptionalDouble.empty()
        : OptionalDouble.of(talkProbability);
  }

  /** {@return how long an echo is modelled: the tail that was set, or more in a hall} */
  public double tailMs() {
    return tailMs;
  }

  /**
   * {@return microphone over output power, over the last 750 ms in which only the far end spoke}
   * With {@link Settings#denoise()} it counts the noise that was removed too.
   */
  public double erleDb() {
    return erleDb;
  }

  /** {@return how fast the echo's delay grows, in parts per million; 0 until a drift is clear} */
  public double driftPpm() {
    return driftPpm;
  }

  /** {@return how many microphone samples were at full scale} */
  public long clippedSamples() {
    return clippedSamples;
  }

  /** {@return how often rounding errors made a least-squares filter restart its gain, unheard} */
  public long rescues() {
    return rescues;
  }

  @Override
  public String toString() {
    return "Status["
        + state
        + (bypassed ? ", bypassed" : "")
        + ", delayMs="
        + delayMs
        + ", erleDb="
        + erleDb
        + ", driftPpm="
        + driftPpm
        + ", rescues="
        + rescues
        + "]";
  }
}
