package io.unecho.training;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.dsp.resample.SincTable;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jtransforms.fft.FloatFFT_1D;

/** Arithmetic on whole signals. What returns its first argument has changed it in place. */
final class Sounds {
  private static final int PHASES = 512;
  private static final float[][] TAPS = new float[PHASES][SincTable.TAPS];
  private static final int FFT_SIZE = 1 << 15;
  private static final ThreadLocal<FloatFFT_1D> FFT =
      ThreadLocal.withInitial(() -> new FloatFFT_1D(FFT_SIZE));

  static {
    for (int phase = 0; phase < PHASES; phase++) {
      SincTable.taps((double) phase / PHASES, TAPS[phase]);
    }
  }

  private Sounds() {}

  static float[] of(int length, IntToDoubleFunction sample) {
    float[] signal = new float[length];
    for (int i = 0; i < length; i++) {
      signal[i] = (float) sample.applyAsDouble(i);
    }
    return signal;
  }

  static float[] scale(float[] signal, double gain) {
    Rows.scale(signal, (float) gain);
    return signal;
  }

  static float[] multiply(float[] signal, float[] gains) {
    for (int i = 0; i < signal.length; i++) {
      signal[i] *= gains[i];
    }
    return signal;
  }

  static float[] add(float[] sum, float[] signal, double gain) {
    return addAt(sum, 0, signal, gain);
  }

  static float[] addAt(float[] sum, int at, float[] signal, double gain) {
    int count = Math.min(signal.length, sum.length - at);
    if (count > 0) {
      Kernels.BEST.addScaled(sum, at, (float) gain, signal, 0, count);
    }
    return sum;
  }

  /** The RMS over the stretches that are within 30 dB of the loudest. */
  static double level(float[] signal) {
    float[] powers = powers(signal, 256);
    float loudest = 0;
    for (float power : powers) {
      loudest = Math.max(loudest, power);
    }
    double sum = 1e-20;
    int count = 0;
    for (float power : powers) {
      sum += power > loudest / 1000 ? power : 0;
      count += power > loudest / 1000 ? 1 : 0;
    }
    return Math.sqrt(sum / Math.max(1, count));
  }

  static float[] atLevel(float[] signal, double level) {
    return scale(signal, level / level(signal));
  }

  /** The mean power of each stretch of {@code hop} samples. */
  static float[] powers(float[] signal, int hop) {
    return of(
        signal.length / hop, i -> Kernels.BEST.dot(signal, i * hop, signal, i * hop, hop) / hop);
  }

  /** A smooth curve through values that are {@code hop} samples apart. */
  static float[] curve(float[] knots, int hop, int length) {
    float[] curve = new float[length];
    for (int at = 0; at < length; at += hop) {
      float from = knots[Math.min(knots.length - 1, at / hop)];
      float rise = knots[Math.min(knots.length - 1, at / hop + 1)] - from;
      for (int i = 0; i < Math.min(hop, length - at); i++) {
        float x = (float) i / hop;
        curve[at + i] = from + rise * x * x * (3 - 2 * x);
      }
    }
    return curve;
  }

  static float[] clip(float[] signal, double limit) {
    for (int i = 0; i < signal.length; i++) {
      signal[i] = Math.max((float) -limit, Math.min((float) limit, signal[i]));
    }
    return signal;
  }

  /** Reads between the samples, at the given position for each new one. Outside lies silence. */
  static float[] read(float[] signal, int length, IntToDoubleFunction position) {
    return of(
        length,
        i -> {
          long steps = Math.round(position.applyAsDouble(i) * PHASES);
          int first = (int) (steps / PHASES) - SincTable.REACH + 1;
          return first < 0 || first + SincTable.TAPS > signal.length
              ? 0
              : Kernels.BEST.dot(TAPS[(int) (steps % PHASES)], 0, signal, first, SincTable.TAPS);
        });
  }

  /** A new signal as long as the old. */
  static float[] convolve(float[] signal, float[] response) {
    int taps = Math.min(response.length, FFT_SIZE / 2);
    float[] filter = Arrays.copyOf(Arrays.copyOf(response, taps), FFT_SIZE);
    FFT.get().realForward(filter);
    float[] out = new float[signal.length];
    for (int at = 0; at < signal.length; at += FFT_SIZE - taps) {
      float[] piece = new float[FFT_SIZE];
      System.arraycopy(signal, at, piece, 0, Math.min(FFT_SIZE - taps, signal.length - at));
      FFT.get().realForward(piece);
      piece[0] *= filter[0];
      piece[1] *= filter[1];
      for (int k = 2; k < FFT_SIZE; k += 2) {
        float real = piece[k] * filter[k] - piece[k + 1] * filter[k + 1];
        piece[k + 1] = piece[k] * filter[k + 1] + piece[k + 1] * filter[k];
        piece[k] = real;
      }
      FFT.get().realInverse(piece, true);
      addAt(out, at, piece, 1);
    }
    return taps == response.length
        ? out
        : addAt(
            out, taps, convolve(signal, Arrays.copyOfRange(response, taps, response.length)), 1);
  }
}
