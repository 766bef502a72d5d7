package io.unecho.engine.suppress;

import io.unecho.dsp.kernel.Kernels;
import java.util.Random;

/**
 * Adds noise of a given magnitude spectrum to a frame. The same input always gives the same noise.
 */
final class ComfortNoise {
  private static final int COUNT = 8192;

  /** A random frame fills all four blocks, and the synthesis window keeps only 1 / 2.25 of it. */
  private static final float SIZE = (float) Math.sqrt(2.25 / 2);

  private static final float[] DRAWS = draws();

  private final float[] noise;
  private int state;

  ComfortNoise(int bins) {
    noise = new float[2 * bins];
  }

  private static float[] draws() {
    float[] draws = new float[COUNT];
    Random random = new Random(1);
    for (int i = 0; i < draws.length; i++) {
      draws[i] = SIZE * (float) random.nextGaussian();
    }
    return draws;
  }

  void add(float[] sizes, float[] spectrum) {
    state = state * 1664525 + 1013904223;
    System.arraycopy(DRAWS, (state >>> 16) % (COUNT - noise.length), noise, 0, noise.length);
    Kernels.BEST.weigh(noise, sizes, noise);
    Kernels.BEST.addScaled(spectrum, 0, 1, noise, 0, noise.length);
  }

  void reset() {
    state = 0;
  }
}
