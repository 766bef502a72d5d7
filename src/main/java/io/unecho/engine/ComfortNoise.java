package io.unecho.engine;

import java.util.Random;

/** Adds noise of a given power spectrum to a frame. The same input always gives the same noise. */
final class ComfortNoise {
  private static final int PHASES = 8192;

  /** The synthesis window alone takes half of a random frame's power. */
  private static final double AMPLITUDE = Math.sqrt(2);

  private final int bins;
  private final float[] cosines;
  private final float[] sines;
  private int state;

  ComfortNoise(int bins) {
    this.bins = bins;
    cosines = new float[PHASES + bins];
    sines = new float[PHASES + bins];
    Random random = new Random(1);
    for (int i = 0; i < cosines.length; i++) {
      double phase = 2 * Math.PI * random.nextDouble();
      cosines[i] = (float) (AMPLITUDE * Math.cos(phase));
      sines[i] = (float) (AMPLITUDE * Math.sin(phase));
    }
  }

  void add(float[] power, float[] spectrum) {
    state = state * 1664525 + 1013904223;
    int at = (state >>> 16) % PHASES;
    for (int k = 0; k < bins; k++) {
      float size = (float) Math.sqrt(Math.abs(power[k]));
      spectrum[k] += size * cosines[at + k];
      spectrum[bins + k] += size * sines[at + k];
    }
  }

  void reset() {
    state = 0;
  }
}
