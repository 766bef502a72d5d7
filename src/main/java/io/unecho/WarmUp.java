package io.unecho;

import io.unecho.dsp.warmup.Allocations;
import io.unecho.dsp.warmup.KernelWarmUp;
import io.unecho.dsp.warmup.SyntheticCall;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/** Runs a spare canceller on a made-up call until the JIT has left nothing that allocates. */
final class WarmUp {
  private static final long MOST_NANOS = 60_000_000_000L;

  /**
   * A branch that is first taken late throws compiled vector code away, so one clean call is too
   * few.
   */
  private static final int CLEAN_CALLS = 2;

  /** A slow algorithm does not get through the whole of its first call. */
  private static final long FIRST_CALL_NANOS = 1_000_000_000;

  /** The launcher has its own, quicker way. */
  private static boolean ready = Boolean.getBoolean("unecho.warm");

  private WarmUp() {}

  /**
   * Gets a JVM ready to keep up from a stream's first block. That leaves the rarer branches to
   * {@link #untilClean}.
   */
  static synchronized void once(int rateHz, int channels, Supplier<EchoCanceller> spares) {
    if (ready) {
      return;
    }
    ready = true;
    if (EchoCanceller.whyScalar().isEmpty()) {
      KernelWarmUp.untilCompiled();
    }
    IntConsumer bursts = bursts(spares.get(), rateHz, channels);
    long end = System.nanoTime() + FIRST_CALL_NANOS;
    for (int burst = 0; burst < SyntheticCall.BURSTS && System.nanoTime() < end; burst++) {
      bursts.accept(burst);
    }
  }

  /** Returns whether it got there in time. */
  static boolean untilClean(Runnable call) {
    long end = System.nanoTime() + MOST_NANOS;
    int wanted = EchoCanceller.whyScalar().isPresent() ? 1 : CLEAN_CALLS;
    int clean = 0;
    while (clean < wanted && System.nanoTime() < end && !Thread.currentThread().isInterrupted()) {
      clean = Allocations.by(call) ? 0 : clean + 1;
    }
    return clean == wanted;
  }

  /** One whole call. */
  static Runnable of(EchoCanceller spare, int rateHz, int channels) {
    IntConsumer bursts = bursts(spare, rateHz, channels);
    return () -> {
      spare.reset();
      for (int burst = 0; burst < SyntheticCall.BURSTS; burst++) {
        bursts.accept(burst);
      }
    };
  }

  /** Cancels a burst, in each form of samples in turn. */
  private static IntConsumer bursts(EchoCanceller spare, int rateHz, int channels) {
    SyntheticCall call = new SyntheticCall(rateHz, channels, rateHz);
    Object[] far = holders(call.far.length);
    Object[] mic = holders(call.mic.length);
    return burst -> {
      call.make(burst);
      int form = burst % far.length;
      Pcm.write(call.far, call.far.length, far[form], 0);
      Pcm.write(call.mic, call.mic.length, mic[form], 0);
      spare.convert(far[form], 0, mic[form], 0, mic[form], 0, call.mic.length);
    };
  }

  static Runnable of(CallCanceller spare, int playbackRateHz, int channels, int captureRateHz) {
    SyntheticCall call = new SyntheticCall(playbackRateHz, channels, captureRateHz);
    Runnable paired = of(spare.canceller(), captureRateHz, channels);
    ByteBuffer mic = ByteBuffer.allocate(2 * call.mic.length);
    return () -> {
      paired.run();
      for (int burst = 0; burst < SyntheticCall.BURSTS / 4; burst++) {
        call.make(burst);
        // Either side pauses now and then.
        if (burst % 100 > 3) {
          spare.played(call.far, 0, call.far.length - channels * (burst % 2));
        }
        if (burst % 100 < 50 || burst % 100 > 55) {
          Pcm.write(call.mic, call.mic.length, mic, 0);
          spare.clean(mic);
        }
      }
    };
  }

  private static Object[] holders(int samples) {
    return new Object[] {
      new float[samples],
      new short[samples],
      new byte[2 * samples],
      ByteBuffer.allocate(2 * samples),
      ByteBuffer.allocateDirect(2 * samples).order(ByteOrder.LITTLE_ENDIAN)
    };
  }
}
