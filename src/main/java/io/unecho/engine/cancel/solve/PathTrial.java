package io.unecho.engine.cancel.solve;

import io.unecho.dsp.kernel.Rows;
import io.unecho.engine.cancel.path.SpectralMisfit;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.Levels;

/**
 * Tries a solved path, frozen, on the segments that came after those it was fitted to. By the
 * {@link SpectralMisfit} it must beat both the canceller's output and the microphone.
 */
final class PathTrial {
  /** A trial takes at least so many segments, and at most twice as many. */
  static final int SEGMENTS = 4;

  /** The advantage over the output that is no chance, and its share of that over the microphone. */
  private static final float LEAST_ADVANTAGE = 0.03f;

  private static final float LEAST_SHARE = 0.05f;

  /** Under this share of the output's energy, a path need not have that share. */
  private static final float CLEARLY_QUIETER = 0.8f;

  /** The advantages over the microphone that show an echo, and that fit one that is known. */
  private static final float SHOWS_ECHO = 0.1f;

  private static final float FITS_ECHO = 0.01f;

  private final StoredPast past;
  private final SpectralMisfit misfit;
  private final float[][] spectra;
  private final float[][] errors;

  private float overOutput;
  private float overMic;
  private float energyRatio;

  PathTrial(EngineOptions options, StoredPast past) {
    this.past = past;
    misfit = new SpectralMisfit(options);
    spectra = past.far.newSpectra();
    errors = new float[2][past.far.hop];
  }

  /** Tries a path of so many partitions on the segments from {@code unseen} on. */
  void run(float[][] path, int partitions, int unseen) {
    past.far.transform(path, partitions, spectra);
    int from = Math.max(unseen, past.end() - 2 * SEGMENTS);
    int frames = past.end() - from - 1;
    float energy = Levels.TINY;
    float outputEnergy = Levels.TINY;
    overOutput = 0;
    overMic = 0;
    for (int now = from; now < past.end(); now++) {
      float[] error = errors[now % 2];
      past.far.convolve(spectra, partitions, now, error);
      Rows.subtract(past.mic(now), error, error);
      energy += Rows.energy(error);
      outputEnergy += Rows.energy(past.error(now));
      if (now > from) {
        float own = misfit.of(errors[(now - 1) % 2], error);
        overOutput += (misfit.of(past.error(now - 1), past.error(now)) - own) / frames;
        overMic += (misfit.of(past.mic(now - 1), past.mic(now)) - own) / frames;
      }
    }
    energyRatio = energy / outputEnergy;
    overOutput -= SpectralMisfit.handicap(energyRatio);
  }

  boolean passed(boolean echoKnown) {
    float share = energyRatio < CLEARLY_QUIETER ? 0 : LEAST_SHARE;
    return overOutput > LEAST_ADVANTAGE + share * overMic
        && overMic > (echoKnown ? FITS_ECHO : SHOWS_ECHO);
  }

  boolean showsEcho() {
    return overMic > SHOWS_ECHO;
  }

  /** By how much the path's misfit was under the output's. */
  float overOutput() {
    return overOutput;
  }

  /** By how much it was under the microphone's. */
  float overMic() {
    return overMic;
  }
}
