package io.unecho.engine.cancel.acquire;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.dsp.spectrum.ShortTimeSpectrum;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.Levels;

/**
 * Compares two errors with an equal weight for every bin, by the mean of (|A|² − |B|²) / (|A|² +
 * |B|² + floor). A better path lowers the error everywhere. A filter that follows a voice or a note
 * wins a few strong bins, and loses the rest.
 */
public final class BroadbandComparison {
  private static final double MEMORY_MS = 22;

  /** Bins this far under the microphone's mean have little say: they hold noise. */
  private static final float FAINT = 0.01f;

  /** An advantage runs from -1, where the rival is far worse in every bin, to 1. */
  private static final float LEAST_ADVANTAGE = -0.05f;

  private final float rate;
  private final ShortTimeSpectrum first;
  private final ShortTimeSpectrum second;
  private final float[] advantages;
  private final float[] totals;
  private float advantage;

  public BroadbandComparison(EngineOptions options) {
    rate = options.smoothing(MEMORY_MS);
    first = new ShortTimeSpectrum(options.blockSamples());
    second = new ShortTimeSpectrum(options.blockSamples());
    advantages = new float[options.blockSamples()];
    totals = new float[advantages.length];
  }

  /** Takes a block of each. Returns whether {@code rival} has lately held its own. */
  public boolean holds(float[] error, float[] rival, float micEnergy) {
    float floor = FAINT * micEnergy + Levels.TINY;
    first.analyse(error);
    second.analyse(rival);
    Rows.subtract(first.power(), second.power(), advantages);
    Rows.add(first.power(), second.power(), totals);
    Kernels.BEST.divide(advantages, totals, floor, advantages);
    advantage += rate * (Rows.sum(advantages) / advantages.length - advantage) + Levels.TINY;
    return advantage > LEAST_ADVANTAGE;
  }

  public void reset() {
    first.clear();
    second.clear();
    advantage = 0;
  }
}
