package io.unecho.live.stream;

import io.unecho.Settings;
import io.unecho.pairing.SampleRing;
import java.util.Random;

/**
 * A pipeline in a server's graph, cycle by cycle. A sample's index is its time on the one clock.
 */
final class SimulatedGraph {
  static final int RATE = 48000;

  final CyclePairing pairing = new CyclePairing(RATE, 1);
  final Pipeline pipeline;
  final float[] sent;
  private final CycleOutput output;
  private final float[] far;
  private final float[] mic;
  private final SampleRing queue = new SampleRing(RATE);
  private final float[] scratch = new float[RATE];
  private final Random order = new Random(1);
  private boolean starved;

  int now;
  int period;
  boolean farAway;
  boolean micAway;
  boolean engineStalled;

  SimulatedGraph(Settings settings, int period, float[] far, float[] mic) {
    this.period = period;
    this.far = far;
    this.mic = mic;
    pipeline = new Pipeline(RATE, 1, settings, pairing);
    output = new CycleOutput(pipeline.out, RATE, pipeline.blockFrames(), pipeline.xruns());
    sent = new float[mic.length];
  }

  void runUntil(double seconds) {
    while (now + period <= seconds * RATE) {
      cycle();
    }
  }

  /** The source runs first. The captures follow in either order, and the engine after each. */
  void cycle() {
    if (queue.available() >= period) {
      queue.read(sent, now, period);
    } else {
      starved = true;
    }
    boolean micFirst = order.nextBoolean();
    capture(micFirst);
    capture(!micFirst);
    now += period;
  }

  private void capture(boolean ofMic) {
    System.arraycopy(ofMic ? mic : far, now, scratch, 0, period);
    if (ofMic && !micAway) {
      pipeline.micIn.write(scratch, period);
      pairing.micDelivered(now + 1, period);
    } else if (!ofMic && !farAway) {
      pipeline.farIn.write(scratch, period);
      pairing.farDelivered(now + 1);
    }
    if (engineStalled) {
      return;
    }
    while (pipeline.step(0)) {}
    if (pipeline.out.available() > 0) {
      int waiting = pipeline.micIn.available();
      queue.write(scratch, output.take(scratch, period, waiting, queue.available(), starved));
      starved = false;
    }
  }

  /** No program listens for so long. */
  void sleepUntil(double seconds) {
    pipeline.setAsleep(true);
    output.discard();
    queue.skip(queue.available());
    now = (int) (seconds * RATE);
    pipeline.setAsleep(false);
  }

  /** By how many frames the last tenth of a second of the result lags the microphone. */
  int latency() {
    int from = now - RATE / 10;
    int bestLag = 0;
    double best = 0;
    for (int lag = 0; lag < RATE / 10; lag++) {
      double sum = 0;
      for (int i = from; i < now; i++) {
        sum += sent[i] * mic[i - lag];
      }
      bestLag = sum > best ? lag : bestLag;
      best = Math.max(best, sum);
    }
    return bestLag;
  }
}
