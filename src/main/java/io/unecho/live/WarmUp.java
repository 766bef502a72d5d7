package io.unecho.live;

import io.unecho.Settings;
import java.util.Random;
import java.util.function.BooleanSupplier;

/**
 * Runs a spare pipeline on made-up sound, so that the JIT has done its work before real sound
 * comes.
 */
final class WarmUp {
  private static final long NANOS = 1_500_000_000L;
  private static final long BURST_NANOS = 20_000_000;

  private static final int RESTART_BURSTS = 3000;

  private WarmUp() {}

  static void run(int rateHz, int farChannels, Settings settings, BooleanSupplier stopAsked) {
    Pipeline spare = new Pipeline(rateHz, farChannels, settings, true);
    Playout playout = new Playout(spare.out, rateHz, spare.mishaps());
    int frames = (int) (rateHz * BURST_NANOS / 1e9);
    float[] far = new float[frames * farChannels];
    float[] mic = new float[frames];
    float[] out = new float[frames];
    Random random = new Random(1);
    long end = System.nanoTime() + NANOS;
    // Echo, talk, silence, a mute and a changed path: a branch never taken is compiled as a trap.
    for (int burst = 0; System.nanoTime() < end && !stopAsked.getAsBoolean(); burst++) {
      int scene = burst / 25 % 32;
      float path = scene == 22 ? 0 : scene < 28 ? 0.3f : -0.2f;
      for (int i = 0; i < frames; i++) {
        float talk = scene % 8 == 3 || scene % 8 == 4 ? random.nextFloat() - 0.5f : 0;
        mic[i] = path * far[i * farChannels] + 0.1f * talk + 1e-4f * random.nextFloat();
        far[i * farChannels] =
            scene % 8 == 4 ? 0 : (burst % 10 + 1) * 0.03f * (random.nextFloat() - 0.5f);
      }
      spare.farIn.write(far, far.length);
      spare.micIn.write(mic, frames);
      while (spare.step(burst * BURST_NANOS)) {}
      playout.render(out, frames);
      spare.readTaps(new float[far.length], out, out);
      // Each start costs as much as a minute of tracking, which needs its share of the time too.
      if (burst % RESTART_BURSTS == RESTART_BURSTS - 1) {
        spare.canceller().reset();
      }
    }
    System.gc();
  }
}
