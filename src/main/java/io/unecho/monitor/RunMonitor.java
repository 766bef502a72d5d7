package io.unecho.monitor;

import io.unecho.State;
import io.unecho.Status;
import io.unecho.measure.ErleMeter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Watches a canceller's signals and status as they pass, and keeps what a report needs. */
public final class RunMonitor {
  /** Often enough to see each change of state. */
  public static final int LOOKS_A_SECOND = 20;

  private static final double DELAY_PERIOD_S = 0.25;

  /** Two voices can look like an echo for a moment. One that is never learned must last so long. */
  private static final double LASTING_S = 2;

  /** The delay that the canceller had found at a time, or NaN. */
  public record Delay(double atS, double ms) {}

  private final int rateHz;
  private final int farChannels;
  private final int micChannels;
  private final ErleMeter meter;
  private final Excerpt excerpt;
  private final List<Delay> delays = new ArrayList<>();
  private long frames;
  private double knownSinceS;
  private Delay found = new Delay(0, Double.NaN);
  private @Nullable Status status;

  /** {@code farChannels} is 0 where there is no far end. */
  public RunMonitor(int rateHz, int farChannels, int micChannels, double windowS) {
    this.rateHz = rateHz;
    this.farChannels = farChannels;
    this.micChannels = micChannels;
    meter = new ErleMeter(rateHz, farChannels, micChannels, windowS);
    excerpt = new Excerpt(rateHz, micChannels);
  }

  public void input(float[] far, float[] mic, int count) {
    meter.far().add(far, 0, count * farChannels);
    meter.mic().add(mic, 0, count * micChannels);
    excerpt.addMic(mic, count);
    frames += count;
  }

  /** The output must be aligned with the microphone. */
  public void output(float[] out, int count) {
    meter.out().add(out, 0, count * micChannels);
    excerpt.addOut(out, count);
  }

  /** The status after the input so far. */
  public void status(Status now) {
    status = now;
    if (now.state() == State.DOUBLE_TALK) {
      meter.markNearTalk();
    }
    Delay delay = new Delay(seconds(), now.delayMs().orElse(Double.NaN));
    boolean learned = now.state() == State.CANCELLING || now.state() == State.DOUBLE_TALK;
    if (now.delayMs().isEmpty()) {
      knownSinceS = delay.atS;
    } else if (learned || delay.atS - knownSinceS > LASTING_S) {
      found = delay;
    }
    if (delay.atS >= delays.size() * DELAY_PERIOD_S) {
      delays.add(now.state() == State.NO_ECHO ? new Delay(delay.atS, Double.NaN) : delay);
    }
  }

  public State state() {
    return status == null ? State.NO_FAR_END : status.state();
  }

  /** The delay at the end, or else the last one of an echo that has since gone. */
  public Delay lastDelay() {
    return status == null || status.delayMs().isEmpty()
        ? found
        : new Delay(seconds(), status.delayMs().getAsDouble());
  }

  /** That delay in seconds, or 0 if there was none. */
  public double delayS() {
    return Double.isNaN(lastDelay().ms()) ? 0 : lastDelay().ms() / 1000;
  }

  public List<Delay> delays() {
    return delays;
  }

  public double seconds() {
    return (double) frames / rateHz;
  }

  /** The microphone's samples so far, for each channel. */
  public long frames() {
    return frames;
  }

  public ErleMeter meter() {
    return meter;
  }

  public Excerpt excerpt() {
    return excerpt;
  }
}
