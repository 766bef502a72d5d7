package io.unecho.bench;

import dev.onvoid.webrtc.media.audio.AudioProcessing;
import dev.onvoid.webrtc.media.audio.AudioProcessingConfig;
import dev.onvoid.webrtc.media.audio.AudioProcessingStreamConfig;
import io.unecho.Algorithm;
import io.unecho.EchoCanceller;
import io.unecho.Settings;
import io.unecho.dsp.warmup.KernelWarmUp;
import io.unecho.testing.Allocation;
import io.unecho.testing.Call;
import io.unecho.testing.Signals;
import io.unecho.testing.Wavs;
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

  private enum Scene {
    ROOM,
    SILENCE,
    /** The echo swings between two rooms' every two seconds. */
    RESTLESS
  }

  private final int rateHz;
  private final float[][] far;
  private final float[][] mic;

  private EngineRace(int rateHz, Scene scene) {
    this.rateHz = rateHz;
    float[] played = Signals.speech(1, rateHz, SECONDS);
    float[] echo = Call.echo(played, Signals.room(2, rateHz, 30, 250));
    if (scene == Scene.RESTLESS) {
      float[] other = Call.echo(played, Signals.room(3, rateHz, 30, 250));
      for (int i = 0; i < echo.length; i++) {
        echo[i] +=
            (float) Math.pow(Math.sin(Math.PI * i / (4.0 * rateHz)), 2) * (other[i] - echo[i]);
      }
    }
    float[] talker = Signals.join(new float[20 * rateHz], Signals.speech(7, rateHz, 10));
    double level = scene == Scene.SILENCE ? 0 : 1;
    far = blocks(Signals.scale(played, level));
    mic = blocks(Signals.scale(Signals.mix(echo, talker), level));
  }

  public static void main(String[] args) {
    boolean asLibrary = args.length > 0;
    if (!asLibrary) {
      KernelWarmUp.inBackground();
    }
    System.out.printf(
        "%-28s %10s %8s %12s %14s %8s%n",
        "", "real time", "to AEC3", "99.9%, ms", "acquiring, ms", "bytes");
    EngineRace race = new EngineRace(16000, Scene.ROOM);
    race.run("default", Settings.defaults());
    new EngineRace(48000, Scene.ROOM).run("default, 48 kHz", Settings.defaults());
    if (asLibrary) {
      return;
    }
    race.run("denoise", Settings.builder().denoise(true).build());
    new EngineRace(16000, Scene.RESTLESS).run("a path that never settles", Settings.defaults());
    new EngineRace(16000, Scene.SILENCE).run("silence", Settings.defaults());
    for (int tailMs : new int[] {64, 1000}) {
      race.run("tail " + tailMs + " ms", Settings.builder().tailMs(tailMs).build());
    }
    race.run(
        "laguerre, headset preset",
        Settings.preset("headset").toBuilder().algorithm(Algorithm.LAGUERRE).build());
    race.run("laguerre", Settings.builder().algorithm(Algorithm.LAGUERRE).build());
  }

  private float[][] blocks(float[] signal) {
    int size = rateHz / 100;
    return IntStream.range(0, BLOCKS)
        .mapToObj(b -> Arrays.copyOfRange(signal, b * size, (b + 1) * size))
        .toArray(float[][]::new);
  }

  private void run(String name, Settings settings) {
    EchoCanceller canceller = EchoCanceller.create(rateHz, settings);
    float[] out = new float[rateHz / 100];
    IntConsumer block = b -> canceller.process(far[b], mic[b], out);
    long bytes =
        Allocation.onceCompiled(
            () -> {
              for (int b = 0; b < BLOCKS; b++) {
                block.accept(b);
              }
            });
    AudioProcessing aec3 = new AudioProcessing();
    IntConsumer rival = blocksOf(aec3);
    // The two take turns, so that the machine's moods meet both.
    long[] nanos = timed(block);
    double aec3Speed = speed(timed(rival));
    for (int round = 1; round < ROUNDS; round++) {
      long[] next = timed(block);
      nanos = speed(next) > speed(nanos) ? next : nanos;
      aec3Speed = Math.max(aec3Speed, speed(timed(rival)));
    }
    aec3.dispose();
    double speed = speed(nanos);
    Arrays.sort(nanos);
    System.out.printf(
        "%-28s %9.0fx %7.2fx %12.3f %14.2f %8d%n",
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

  private IntConsumer blocksOf(AudioProcessing aec3) {
    AudioProcessingConfig config = new AudioProcessingConfig();
    config.echoCanceller.enabled = true;
    aec3.applyConfig(config);
    AudioProcessingStreamConfig format = new AudioProcessingStreamConfig(rateHz, 1);
    byte[][] farBytes = Arrays.stream(far).map(block -> Wavs.pcm(block)).toArray(byte[][]::new);
    byte[][] micBytes = Arrays.stream(mic).map(block -> Wavs.pcm(block)).toArray(byte[][]::new);
    byte[] out = new byte[farBytes[0].length];
    return b -> {
      aec3.processReverseStream(farBytes[b], format, format, out);
      aec3.processStream(micBytes[b], format, format, out);
    };
  }

  /** Each block's time. */
  private static long[] timed(IntConsumer block) {
    long[] nanos = new long[BLOCKS];
    for (int b = 0; b < BLOCKS; b++) {
      long start = System.nanoTime();
      block.accept(b);
      nanos[b] = System.nanoTime() - start;
    }
    return nanos;
  }

  private static double speed(long[] nanos) {
    return SECONDS * 1e9 / (double) Arrays.stream(nanos).sum();
  }
}
