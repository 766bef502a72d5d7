package io.unecho.dsp.resample;

import io.unecho.dsp.Windows;
import io.unecho.dsp.kernel.Kernels;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Takes a signal to any other pace, with no delay. It allocates for the longest write that it
 * meets.
 */
public final class SincResampler {
  private static final int PHASES = 64;

  private final double step;
  private final int reach;
  private final float[][] table;
  private final @Nullable Decimator decimator;
  private float[] held;
  private int heldCount;
  private long dropped;
  private long made;

  /**
   * @param step samples taken for each one given
   * @param periods how far the filter reaches each way, in samples of the lower rate
   * @param passed the filter's half-amplitude point, as a share of the lower rate's band
   */
  public SincResampler(double step, int periods, double passed, double kaiserBeta) {
    this.step = step;
    double stretch = Math.max(1, step);
    reach = (int) Math.ceil(periods * stretch);
    table = new float[step == Math.rint(step) ? 1 : PHASES + 1][2 * reach];
    for (int phase = 0; phase < table.length; phase++) {
      for (int tap = 0; tap < 2 * reach; tap++) {
        double offset = tap - (reach - 1) - (double) phase / PHASES;
        table[phase][tap] = (float) Windows.lowPass(offset, passed / stretch, reach, kaiserBeta);
      }
    }
    decimator = table.length == 1 ? new Decimator(table[0], (int) step) : null;
    heldCount = reach - 1;
    held = new float[heldCount];
  }

  /** One that holds back under 2 ms, and never allocates if all is read after each write. */
  public static SincResampler forCalls(double step, int longestWrite) {
    SincResampler resampler = new SincResampler(step, 16, 0.95, 6.5);
    resampler.held = new float[longestWrite + 2 * resampler.reach + (int) step + 1];
    return resampler;
  }

  /** Takes {@code count} samples, which lie {@code stride} apart from {@code at} on. */
  public void write(float[] in, int at, int stride, int count) {
    int spent = (int) Math.min(heldCount, (long) (made * step) - dropped);
    heldCount -= spent;
    dropped += spent;
    System.arraycopy(held, spent, held, 0, heldCount);
    if (held.length < heldCount + count) {
      held = Arrays.copyOf(held, heldCount + count);
    }
    if (stride == 1) {
      System.arraycopy(in, at, held, heldCount, count);
    } else {
      for (int i = 0; i < count; i++) {
        held[heldCount + i] = in[at + i * stride];
      }
    }
    heldCount += count;
  }

  /**
   * Gives up to {@code most} samples, as far as those that were written allow. Returns how many.
   */
  public int read(float[] out, int at, int stride, int most) {
    if (decimator != null && stride == 1) {
      return decimate(decimator, out, at, most);
    }
    for (int i = 0; i < most; i++, made++) {
      double position = made * step - (double) dropped;
      int first = (int) position;
      if (first + 2 * reach > heldCount) {
        return i;
      }
      double phase = (position - first) * PHASES;
      int lower = (int) phase;
      float value = Kernels.BEST.dot(table[lower], 0, held, first, 2 * reach);
      if (phase > lower) {
        float upper = Kernels.BEST.dot(table[lower + 1], 0, held, first, 2 * reach);
        value += (float) (phase - lower) * (upper - value);
      }
      out[at + i * stride] = value;
    }
    return most;
  }

  /** At a whole step, every output meets the same taps. */
  private int decimate(Decimator decimator, float[] out, int at, int most) {
    int whole = (int) step;
    int first = (int) (made * whole - dropped);
    int count =
        Math.max(0, Math.min(most, Math.floorDiv(heldCount - first - 2 * reach, whole) + 1));
    decimator.run(held, first, out, at, count);
    made += count;
    return count;
  }
}
