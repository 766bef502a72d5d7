package io.unecho.testing;

import io.unecho.EchoCanceller;
import io.unecho.Settings;
import io.unecho.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A far end and a microphone run through a canceller, with the output aligned to the microphone.
 */
public final class Call {
  public static final Settings LINEAR = Settings.builder().suppress(false).build();
  private static final int STATUSES_PER_SECOND = 10;

  private final int rateHz;
  private final float[] mic;
  private final float[] out;
  private final List<Status> statuses = new ArrayList<>();

  /** A far end twice as long as the microphone is taken as interleaved stereo. */
  public Call(int rateHz, Settings settings, float[] far, float[] mic) {
    this.rateHz = rateHz;
    this.mic = mic;
    int channels = far.length / mic.length;
    EchoCanceller canceller = EchoCanceller.create(rateHz, channels, settings);
    int latency = canceller.latencySamples();
    int step = rateHz / STATUSES_PER_SECOND;
    float[] paddedFar = Arrays.copyOf(far, channels * (mic.length + 2 * step));
    float[] late = Arrays.copyOf(mic, mic.length + 2 * step);
    for (int at = 0; at < mic.length + latency; at += step) {
      float[] block = Arrays.copyOfRange(late, at, at + step);
      canceller.process(
          Arrays.copyOfRange(paddedFar, channels * at, channels * (at + step)), block, block);
      System.arraycopy(block, 0, late, at, step);
      statuses.add(canceller.status());
    }
    out = Arrays.copyOfRange(late, latency, latency + mic.length);
  }

  /** The far end through a path, over noise at -80 dBFS. */
  public static float[] echo(float[] far, float[] path) {
    return Signals.mix(Signals.convolve(far, path), Signals.noise(99, far.length, 1e-4, 0.5));
  }

  public float[] out() {
    return out;
  }

  public double erleDb(double fromS, double toS) {
    return Signals.ratioDb(mic, out, rateHz, fromS, toS);
  }

  /** The near talker over all in the output that differs from it. */
  public double voiceDb(float[] near, double fromS, double toS) {
    return Signals.ratioDb(near, Signals.mix(out, Signals.scale(near, -1)), rateHz, fromS, toS);
  }

  public List<Status> statuses(double fromS, double toS) {
    return statuses.subList((int) (fromS * STATUSES_PER_SECOND), (int) (toS * STATUSES_PER_SECOND));
  }

  public Status lastStatus() {
    return statuses.get(statuses.size() - 1);
  }
}
