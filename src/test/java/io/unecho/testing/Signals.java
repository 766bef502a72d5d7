package io.unecho.testing;

import java.util.Arrays;
import java.util.Random;

/** Seeded test signals, and sums on them that share no code with the product. */
public final class Signals {
  private Signals() {}

  /** Gaussian noise through one pole. */
  public static float[] noise(long seed, int count, double rms, double pole) {
    Random random = new Random(seed);
    float[] out = new float[count];
    double state = 0;
    for (int i = 0; i < count; i++) {
      state = pole * state + random.nextGaussian() * Math.sqrt(1 - pole * pole);
      out[i] = (float) (rms * state);
    }
    return out;
  }

  /**
   * Speech-like sound at -26 dBFS: voiced and unvoiced syllables with gliding pitch, and pauses.
   */
  public static float[] speech(long seed, int rateHz, double seconds) {
    Random random = new Random(seed);
    float[] out = new float[(int) (rateHz * seconds)];
    double basePitchHz = 95 + 120 * random.nextDouble();
    for (int at = rateHz / 10; at < out.length; ) {
      float[] syllable = syllable(random, rateHz, basePitchHz);
      System.arraycopy(syllable, 0, out, at, Math.min(syllable.length, out.length - at));
      at +=
          syllable.length + (random.nextInt(5) == 0 ? rateHz / 5 + random.nextInt(rateHz / 5) : 0);
    }
    return scale(out, 0.05 / rms(out));
  }

  private static float[] syllable(Random random, int rateHz, double basePitchHz) {
    float[] out = new float[(int) (rateHz * (0.1 + 0.15 * random.nextDouble()))];
    boolean voiced = random.nextInt(4) > 0;
    double pitchHz = basePitchHz * (0.8 + 0.4 * random.nextDouble());
    double glide = 0.4 * (random.nextDouble() - 0.5);
    double phase = 0;
    for (int i = 0; i < out.length; i++) {
      phase += pitchHz * (1 + glide * i / out.length) / rateHz;
      out[i] =
          (float) ((voiced ? 0.02 : 1) * random.nextGaussian() + (voiced && phase >= 1 ? 1 : 0));
      phase %= 1;
    }
    float[] sum = new float[out.length];
    for (int formant = 0; formant < 4; formant++) {
      double hz = (voiced ? 300 : 1200) + 800 * formant + 400 * random.nextDouble();
      double radius = Math.exp(-Math.PI * (voiced ? 120 : 900) / rateHz);
      double feedback = 2 * radius * Math.cos(2 * Math.PI * Math.min(0.47, hz / rateHz));
      double last = 0;
      double beforeLast = 0;
      for (int i = 0; i < out.length; i++) {
        double value = out[i] + feedback * last - radius * radius * beforeLast;
        beforeLast = last;
        last = value;
        sum[i] += (float) (value * Math.sqrt(Math.sin(Math.PI * i / out.length)));
      }
    }
    return scale(sum, (voiced ? 1 : 0.3) * (0.4 + random.nextDouble()) / rms(sum));
  }

  /** A direct sound and a tail that falls 60 dB in {@code decayMs}, with 12 dB of loss in all. */
  public static float[] room(long seed, int rateHz, double delayMs, double decayMs) {
    Random random = new Random(seed);
    int delay = (int) Math.round(delayMs * rateHz / 1000);
    int tail = (int) (decayMs * rateHz / 1000);
    float[] path = new float[delay + tail];
    for (int i = 1; i < tail; i++) {
      path[delay + i] =
          (float) (random.nextGaussian() * Math.pow(1000, -1.0 * i / tail) * Math.sqrt(5.0 / tail));
    }
    path[delay] = 1;
    return scale(path, 0.25 / (rms(path) * Math.sqrt(path.length)));
  }

  public static float[] tone(int rateHz, double hz, double seconds, double peak) {
    float[] out = new float[(int) (rateHz * seconds)];
    for (int i = 0; i < out.length; i++) {
      out[i] = (float) (peak * Math.sin(2 * Math.PI * hz * i / rateHz));
    }
    return out;
  }

  /** The signal through the path, cut to its own length. */
  public static float[] convolve(float[] signal, float[] path) {
    float[] out = new float[signal.length];
    float[] delayed = new float[signal.length];
    for (int tap = 0; tap < Math.min(path.length, signal.length); tap++) {
      float weight = path[tap];
      if (weight != 0) {
        // Equal indices in all arrays let the JIT vectorise the loop.
        System.arraycopy(signal, 0, delayed, tap, signal.length - tap);
        for (int i = tap; i < out.length; i++) {
          out[i] += weight * delayed[i];
        }
      }
    }
    return out;
  }

  public static float[] scale(float[] signal, double factor) {
    float[] out = new float[signal.length];
    for (int i = 0; i < out.length; i++) {
      out[i] = (float) (factor * signal[i]);
    }
    return out;
  }

  /** The sum, as long as the first. */
  public static float[] mix(float[] first, float[]... others) {
    float[] out = first.clone();
    for (float[] other : others) {
      for (int i = 0; i < Math.min(out.length, other.length); i++) {
        out[i] += other[i];
      }
    }
    return out;
  }

  public static float[] join(float[]... parts) {
    float[] out = new float[Arrays.stream(parts).mapToInt(part -> part.length).sum()];
    int at = 0;
    for (float[] part : parts) {
      System.arraycopy(part, 0, out, at, part.length);
      at += part.length;
    }
    return out;
  }

  /** {@code before} up to sample {@code at}, and {@code after} from there. */
  public static float[] splice(float[] before, float[] after, int at) {
    float[] out = after.clone();
    System.arraycopy(before, 0, out, 0, at);
    return out;
  }

  /** Without its offset. */
  public static float[] centred(float[] signal) {
    double sum = 0;
    for (float sample : signal) {
      sum += sample;
    }
    float[] offset = new float[signal.length];
    Arrays.fill(offset, (float) (-sum / signal.length));
    return mix(signal, offset);
  }

  public static double largestStep(float[] signal) {
    double most = 0;
    for (int i = 1; i < signal.length; i++) {
      most = Math.max(most, Math.abs(signal[i] - signal[i - 1]));
    }
    return most;
  }

  public static double rms(float[] signal) {
    double sum = 0;
    for (float sample : signal) {
      sum += (double) sample * sample;
    }
    return Math.sqrt(sum / signal.length);
  }

  /** The power of {@code a} over that of {@code b}, between two times. */
  public static double ratioDb(float[] a, float[] b, int rateHz, double fromS, double toS) {
    int from = (int) (fromS * rateHz);
    int to = (int) (toS * rateHz);
    double ratio = rms(Arrays.copyOfRange(a, from, to)) / rms(Arrays.copyOfRange(b, from, to));
    // AssertJ takes NaN to be greater than any bound.
    return Double.isNaN(ratio) ? 0 : 20 * Math.log10(ratio);
  }
}
