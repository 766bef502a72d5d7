package io.unecho.bench;

import dev.onvoid.webrtc.media.audio.AudioProcessing;
import dev.onvoid.webrtc.media.audio.AudioProcessingConfig;
import dev.onvoid.webrtc.media.audio.AudioProcessingStreamConfig;
import io.unecho.Algorithm;
import io.unecho.EchoCanceller;
import io.unecho.Settings;
import io.unecho.testing.Allocation;
import io.unecho.testing.Call;
import io.unecho.testing.Signals;
import io.unecho.testing.Wavs;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * The whole engine beside WebRTC AEC3, on one thread in 10 ms blocks: 30 s, the last 10 of double
 * talk.
 */
public final class EngineRace {
  private static final int SECONDS = 30;
  private static final int BLOCKS = 100 * SECONDS;
  private static final int ROUNDS = 5;

  private final int rateHz;
  private final float[][] far;
  private final float[][] mic;
  private final double aec3Speed;

  private EngineRace(int rateHz) {
    this.rateHz = rateHz;
    float[] played = Signals.speech(1, rateHz, SECONDS);
    float[] talker = Signals.join(new float[20 * rateHz], Signals.speech(7, rateHz, 10));
    far = blocks(played);
    mic = blocks(Signals.mix(Call.echo(played, Signals.room(2, rateHz, 30, 250)), talker));
    aec3Speed = aec3Speed();
    System.out.printf("%n%d Hz: AEC3 runs at %.0f times real time%n", rateHz, aec3Speed);
    System.out.printf(
        "%-36s %10s %8s %12s %14s %8s%n",
        "", "real time", "AEC3", "99.9%, ms", "acquiring, ms", "bytes");
  }

  public static void main(String[] args) throws IOException {
    new EngineRace(48000).run("default", Settings.defaults(), false);
    EngineRace race = new EngineRace(16000);
    race.run("default", Settings.defaults(), false);
    race.run("default, on silence", Settings.defaults(), true);
    for (int tailMs : new int[] {64, 128, 512, 1000}) {
      race.run("tail " + tailMs + " ms", Settings.builder().tailMs(tailMs).build(), false);
    }
    race.run(
        "laguerre, headset preset",
        Settings.preset("headset").toBuilder().algorithm(Algorithm.LAGUERRE).build(),
        false);
    race.run("laguerre", Settings.builder().algorithm(Algorithm.LAGUERRE).build(), false);
  }

  private float[][] blocks(float[] signal) {
    int size = rateHz / 100;
    return IntStream.range(0, BLOCKS)
        .mapToObj(b -> Arrays.copyOfRange(signal, b * size, (b + 1) * size))
        .toArray(float[][]::new);
  }

  private void run(String name, Settings settings, boolean silent) {
    EchoCanceller canceller = EchoCanceller.create(rateHz, settings);
    float[] out = new float[rateHz / 100];
    float[] silence = new float[out.length];
    IntConsumer block =
        b -> canceller.process(silent ? silence : far[b], silent ? silence : mic[b], out);
    long bytes =
        Allocation.onceCompiled(
            () -> {
              for (int b = 0; b < BLOCKS; b++) {
                block.accept(b);
              }
            });
    long[] nanos = fastestRound(block);
    double speed = speed(nanos);
    Arrays.sort(nanos);
    System.out.printf(
        "%-36s %9.0fx %7.2fx %12.3f %14.2f %8d%n",
        name,
        speed,
        speed / aec3Speed,
        nanos[BLOCKS * 999 / 1000] / 1e6,
        slowestStartMs(canceller, block),
        bytes);
  }

  /**
   * The slowest block of a fresh start. Each block counts at its fastest, which leaves out the
   * machine's pauses.
   */
  private static double slowestStartMs(EchoCanceller canceller, IntConsumer block) {
    long[] least = new long[BLOCKS / 5];
    Arrays.fill(least, Long.MAX_VALUE);
    for (int round = 0; round < ROUNDS; round++) {
      canceller.reset();
      for (int b = 0; b < least.length; b++) {
        long start = System.nanoTime();
        block.accept(b);
        least[b] = Math.min(least[b], System.nanoTime() - start);
      }
    }
    return Arrays.stream(least).max().orElseThrow() / 1e6;
  }

  private double aec3Speed() {
    AudioProcessingConfig config = new AudioProcessingConfig();
    config.echoCanceller.enabled = true;
    AudioProcessing processor = new AudioProcessing();
    processor.applyConfig(config);
    AudioProcessingStreamConfig format = new AudioProcessingStreamConfig(rateHz, 1);
    byte[][] farBytes = Arrays.stream(far).map(block -> Wavs.pcm(block)).toArray(byte[][]::new);
    byte[][] micBytes = Arrays.stream(mic).map(block -> Wavs.pcm(block)).toArray(byte[][]::new);
    byte[] out = new byte[farBytes[0].length];
    long[] nanos =
        fastestRound(
            b -> {
              processor.processReverseStream(farBytes[b], format, format, out);
              processor.processStream(micBytes[b], format, format, out);
            });
    processor.dispose();
    return speed(nanos);
  }

  /** Each block's time in the round that took least. */
  private static long[] fastestRound(IntConsumer block) {
    long[] best = null;
    for (int round = 0; round < ROUNDS; round++) {
      long[] nanos = new long[BLOCKS];
      for (int b = 0; b < BLOCKS; b++) {
        long start = System.nanoTime();
        block.accept(b);
        nanos[b] = System.nanoTime() - start;
      }
      best = best == null || speed(nanos) > speed(best) ? nanos : best;
    }
    return best;
  }

  private static double speed(long[] nanos) {
    return SECONDS * 1e9 / (double) Arrays.stream(nanos).sum();
  }
}
