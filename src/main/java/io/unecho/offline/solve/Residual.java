package io.unecho.offline.solve;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.solver.Stft;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** What the solved echo d leaves of a span's microphone, e: how little at best, and what it is. */
final class Residual {
  /** A path that leaves less than this share of its echo holds still: 30 dB. */
  private static final float STILL = 1e-3f;

  /** The depth is measured over so many segments. */
  private static final int DEPTH_SEGMENTS = 2;

  /** The deepest in a stretch counts for all of it, and for so many segments beside: 5 s. */
  private static final int DEPTH_REACH = 80;

  /** A quieter echo than this share of the mean would not show a loudspeaker's distortion. */
  private static final double LOUD = 0.8;

  /**
   * A voice lasts for so many segments, longer than the echo of a glitch. In each, |e|² is over
   * these multiples of |d|² and of its own least, which is the room's noise.
   */
  private static final int VOICE_SEGMENTS = 5;

  private static final double OVER_ECHO = 0.03;
  private static final double OVER_NOISE = 30;

  /** If a gain on d explains more of e than this, the volume has changed. */
  private static final double MOST_EXPLAINED = 0.3;

  private final double[] errors;
  private final double[] echoes;
  private final double[] products;
  private final float[] shares;
  private final BitSet voice = new BitSet();

  Residual(float[][] mic, float[][] echo, List<Stretch> stretches) {
    errors = new double[echo.length];
    echoes = new double[echo.length];
    products = new double[echo.length];
    float[] error = new float[echo[0].length];
    for (int segment = 0; segment < echo.length; segment++) {
      Rows.subtract(mic[segment], echo[segment], error);
      // The microphone's offset is no residual.
      Rows.map(1, error, -Rows.sum(error) / error.length, error);
      errors[segment] = Rows.energy(error) + Stft.QUIETEST * error.length;
      echoes[segment] = Rows.energy(echo[segment]);
      products[segment] = Kernels.BEST.dot(error, 0, echo[segment], 0, error.length);
    }
    shares = new float[echo.length];
    Arrays.fill(shares, 1);
    double loud = LOUD * DEPTH_SEGMENTS * sum(echoes, 0, echo.length) / echo.length;
    for (Stretch stretch : stretches) {
      float share = leastShare(stretch, loud);
      int end = Math.min(echo.length, stretch.to() + DEPTH_REACH);
      for (int i = Math.max(0, stretch.from() - DEPTH_REACH); i < end; i++) {
        shares[i] = Math.min(shares[i], share);
      }
    }
    findVoice();
  }

  /** Even a singer breathes, and then the error is the residual alone. */
  private float leastShare(Stretch stretch, double loud) {
    double least = 1;
    for (int from = stretch.from(), to = from + DEPTH_SEGMENTS; to <= stretch.to(); from++, to++) {
      double echo = sum(echoes, from, to);
      least = echo > loud ? Math.min(least, sum(errors, from, to) / echo) : least;
    }
    return (float) least;
  }

  /** The suppressor's network takes a singer in unison for echo, so this goes by levels alone. */
  private void findVoice() {
    double noise =
        IntStream.range(0, errors.length)
            .filter(segment -> echoes[segment] > 0)
            .mapToDouble(segment -> errors[segment])
            .min()
            .orElse(0);
    for (int lasted = 0, to = 1; to <= errors.length; to++) {
      double least = Math.max(OVER_ECHO * echoes[to - 1], OVER_NOISE * noise);
      lasted = still(to - 1) && errors[to - 1] > least ? lasted + 1 : 0;
      if (lasted >= VOICE_SEGMENTS && !isGainError(to - VOICE_SEGMENTS, to)) {
        voice.set(to - VOICE_SEGMENTS, to);
      }
    }
  }

  private boolean isGainError(int from, int to) {
    double product = sum(products, from, to);
    return product * product > MOST_EXPLAINED * sum(errors, from, to) * sum(echoes, from, to);
  }

  private static double sum(double[] values, int from, int to) {
    return Arrays.stream(values, from, to).sum();
  }

  /** The least |e|² / |d|² around a segment. */
  float share(int segment) {
    return shares[segment];
  }

  boolean still(int segment) {
    return shares[segment] < STILL;
  }

  /** Whether it is surely sound from the near end. */
  boolean voice(int segment) {
    return voice.get(segment);
  }
}
