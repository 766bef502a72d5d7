package io.unecho.live.session;

import io.unecho.live.LiveCall;
import java.io.IOException;
import java.util.List;

/** Watches a running call: drains it into its log, and keeps its displays current. */
public final class CallMonitor {
  /** A request to stop, which can be waited for. */
  public interface StopRequest {
    /** Waits so long, or less if a stop is asked for. Returns whether one was. */
    boolean awaits(long milliseconds) throws InterruptedException;
  }

  private static final long ASLEEP_TICK_MS = 1000;

  private final LiveCall call;
  private final CallLog log;
  private final double memoryS;
  private final LoadMeter load = LoadMeter.ofThisProcess();

  /** The log's figures are dropped each time that they cover {@code memoryS}. */
  public CallMonitor(LiveCall call, CallLog log, double memoryS) {
    this.call = call;
    this.log = log;
    this.memoryS = memoryS;
  }

  /** Returns after so many seconds, at the end of the far end's file, or on the request. */
  public void watch(double seconds, List<LiveDisplay> displays, StopRequest stop)
      throws IOException, InterruptedException {
    long start = System.nanoTime();
    long tickMs = displays.stream().mapToLong(LiveDisplay::periodMs).min().orElse(ASLEEP_TICK_MS);
    double elapsedS = 0;
    while (elapsedS < seconds
        && call.supervise(news -> displays.forEach(display -> display.say(news)))
        && !stop.awaits(waitMs(tickMs, seconds - elapsedS))) {
      log.forgetAfter(memoryS);
      log.drain();
      double nowS = (System.nanoTime() - start) / 1e9;
      load.update(nowS - elapsedS, !call.asleep());
      elapsedS = nowS;
      LiveReading reading = LiveReading.of(call.pipeline(), log.meter(), elapsedS, load.recent());
      displays.forEach(display -> display.show(reading));
    }
  }

  private long waitMs(long tickMs, double secondsLeft) {
    return Math.min(call.asleep() ? ASLEEP_TICK_MS : tickMs, (long) (1 + 1000 * secondsLeft));
  }

  /** The whole process's mean share of a core while the call was awake. */
  public double load() {
    return load.whileAwake();
  }
}
