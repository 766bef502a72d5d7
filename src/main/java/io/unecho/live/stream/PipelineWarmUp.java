package io.unecho.live.stream;

import io.unecho.dsp.warmup.SyntheticCall;
import java.util.function.BooleanSupplier;

/**
 * Runs a spare pipeline on made-up sound, so that the JIT has done its work before real sound
 * comes.
 */
public final class PipelineWarmUp {
  private static final long NANOS = 1_500_000_000L;
  private static final long BURST_NANOS = 1_000_000_000 / SyntheticCall.BURSTS_A_SECOND;

  private static final int RESTART_BURSTS = 3000;

  private PipelineWarmUp() {}

  public static void run(Pipeline spare, BooleanSupplier stopAsked) {
    int rateHz = spare.rateHz();
    int farChannels = spare.farChannels();
    Playout playout = new Playout(spare.out, rateHz, spare.xruns());
    SyntheticCall call = new SyntheticCall(rateHz, farChannels, rateHz);
    int frames = call.mic.length;
    float[] far = new float[call.far.length];
    float[] out = new float[frames];
    long end = System.nanoTime() + NANOS;
    for (int burst = 0; System.nanoTime() < end && !stopAsked.getAsBoolean(); burst++) {
      call.make(burst);
      spare.farIn.write(call.far, far.length);
      spare.micIn.write(call.mic, frames);
      while (spare.step(burst * BURST_NANOS)) {}
      playout.render(out, frames);
      spare.readTaps(far, out, out);
      // Each start costs as much as a minute of tracking, which needs its share of the time too.
      if (burst % RESTART_BURSTS == RESTART_BURSTS - 1) {
        spare.canceller().reset();
      }
    }
    System.gc();
  }
}
