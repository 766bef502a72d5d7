package io.unecho.live.stream;

import io.unecho.Settings;
import java.util.function.DoubleUnaryOperator;

/** A pipeline between three devices that deliver in bursts, each on a clock of its own. */
final class SimulatedClocks {
  static final int RATE = 8000;
  private static final int OUT_BURST = 64;

  final Pipeline pipeline;
  private final Playout playout;
  private final double farRate;
  private final double outRate;
  private final DoubleUnaryOperator far;
  private final DoubleUnaryOperator mic;
  private final float[] burst = new float[RATE / 10];
  private final float[][] taps = new float[3][RATE];
  private long farSent;
  private long micSent;
  private long played;
  private long milliseconds;

  int farBurst = 85;
  int micBurst = 80;

  /** The stalled ones hold their samples back, and the lost ones drop them. */
  boolean farStalled;

  boolean engineStalled;
  boolean farLost;
  boolean micLost;
  boolean outIdle;

  double micEnergy;
  double outEnergy;

  /** The largest second difference of what was played: a tick shows there. */
  double sharpest;

  double loudest;
  int mostWaiting;
  private float last;
  private float beforeLast;

  /** The signals are functions of true time, in seconds. */
  SimulatedClocks(
      Settings settings,
      double farPpm,
      double outPpm,
      DoubleUnaryOperator far,
      DoubleUnaryOperator mic) {
    pipeline = new Pipeline(RATE, 1, settings, new ArrivalPairing(RATE, 1));
    playout = new Playout(pipeline.out, RATE, pipeline.xruns());
    farRate = RATE * (1 + farPpm * 1e-6);
    outRate = RATE * (1 + outPpm * 1e-6);
    this.far = far;
    this.mic = mic;
  }

  /** Runs on, measuring afresh. Returns the ERLE of this stretch. */
  double run(double seconds) {
    micEnergy = 0;
    outEnergy = 0;
    sharpest = 0;
    loudest = 0;
    mostWaiting = 0;
    for (long end = milliseconds + (long) (1000 * seconds); milliseconds < end; ) {
      tick();
      if (milliseconds % 100 == 0) {
        int count = pipeline.readTaps(taps[0], taps[1], taps[2]);
        for (int i = 0; i < count; i++) {
          micEnergy += taps[1][i] * taps[1][i];
          outEnergy += taps[2][i] * taps[2][i];
        }
      }
    }
    return micEnergy > 0 ? 10 * Math.log10(micEnergy / outEnergy) : 0;
  }

  /** One millisecond of what the audio threads do. */
  void tick() {
    double now = ++milliseconds / 1000.0;
    while (!farStalled && (farSent + farBurst) / farRate <= now) {
      for (int i = 0; i < farBurst; i++) {
        burst[i] = (float) far.applyAsDouble(farSent++ / farRate);
      }
      pipeline.farIn.write(burst, farLost ? 0 : farBurst);
    }
    while ((double) (micSent + micBurst) / RATE <= now) {
      for (int i = 0; i < micBurst; i++) {
        burst[i] = (float) mic.applyAsDouble((double) micSent++ / RATE);
      }
      pipeline.micIn.write(burst, micLost ? 0 : micBurst);
    }
    while (!engineStalled && pipeline.step(1_000_000 * milliseconds)) {}
    for (; played / outRate <= now; played += OUT_BURST) {
      if (outIdle) {
        continue;
      }
      playout.render(burst, OUT_BURST);
      for (int i = 0; i < OUT_BURST; i++) {
        sharpest = Math.max(sharpest, Math.abs(burst[i] - 2 * last + beforeLast));
        loudest = Math.max(loudest, Math.abs(burst[i]));
        beforeLast = last;
        last = burst[i];
      }
    }
    mostWaiting =
        Math.max(
            mostWaiting,
            Math.max(
                pipeline.farIn.available(), pipeline.micIn.available() + pipeline.out.available()));
  }
}
