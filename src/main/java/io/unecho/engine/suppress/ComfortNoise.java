package io.unecho.engine.suppress;

import io.unecho.dsp.Kernels;
import java.util.Random;

/** Adds noise of a given power spectrum to a frame. The same input always gives the same noise. */
final class ComfortNoise {
  private static final int DRAWS = 8192;

  private final float[] draws = new float[DRAWS];
  private final float[] sizes;
  private final float[] noise;
  private int state;

  ComfortNoise(int bins) {
    sizes = new float[bins];
    noise = new float[2 * bins];
    Random random = new Random(1);
    for (int i = 0; i < draws.length; i++) {
      draws[i] = (float) random.nextGaussian();
    }
  }

  void add(float[] power, float[] spectrum) {
    state = state * 1664525 + 1013904223;
    System.arraycopy(draws, (state >>> 16) % (DRAWS - noise.length), noise, 0, noise.length);
    for (int k = 0; k < sizes.length; k++) {
      sizes[k] = (float) Math.sqrt(Math.abs(power[k]));
    }
    // Each bin gets twice the power, as the synthesis window alone takes half of a random frame's.
    Kernels.BEST.weigh(noise, sizes, noise);
    Kernels.BEST.addScaled(spectrum, 0, 1, noise, 0, noise.length);
  }

  void reset() {
    state = 0;
  }
}
