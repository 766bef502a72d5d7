package io.unecho.engine;

import io.unecho.dsp.Rows;

/**
 * Judges whether the error holds a voice, by how far it rises above the expected echo and noise.
 */
final class NearTalkDetector {
  /** Margins over the expected residual and the noise, under which a band proves nothing. */
  private static final float ECHO_MARGIN = 2.5f;

  private static final float NOISE_MARGIN = 2.5f;

  /**
   * Nor does a band prove anything under these shares of its echo, its long average and all bands'
   * echo.
   */
  private static final float ECHO_SHARE = 0.13f;

  private static final float RINGING_SHARE = 0.11f;
  private static final float SPILL_SHARE = 0.002f;

  /** No band counts for more than this excess, in nepers of power. */
  private static final float MOST_EXCESS = 8.3f;

  /** The mean excess at which a voice is suspected, and how much more makes it certain. */
  private static final float SUSPECTED = 0.07f;

  private static final float SPAN = 0.36f;

  /** A band counts this much less than the one below it: voices are strongest in the low ones. */
  private static final float TILT = 0.23f;

  /** Shares of the gap that the presence closes in a block, going up and going down. */
  private static final float ATTACK = 0.21f;

  private static final float RELEASE = 0.007f;

  private float presence;

  /**
   * Takes powers by band, and returns from 0 (no voice) to 1. {@code doubt} scales the residual.
   */
  float update(float[] error, float[] residual, ResidualModel model, float[] noise, float doubt) {
    float excess = 0;
    float total = 0;
    float weight = 1;
    float spill = SPILL_SHARE * Rows.sum(model.echoBands());
    for (int band = 0; band < error.length; band++) {
      float echo =
          ECHO_SHARE * model.echoBands()[band] + RINGING_SHARE * model.ringing()[band] + spill;
      float ratio =
          error[band] / (ECHO_MARGIN * doubt * residual[band] + echo + NOISE_MARGIN * noise[band]);
      excess += ratio > 1 ? weight * Math.min(MOST_EXCESS, (float) Math.log(ratio)) : 0;
      total += weight;
      weight *= 1 - TILT;
    }
    float evidence = Levels.ramp(excess / total, SUSPECTED, SUSPECTED + SPAN) + Levels.TINY;
    presence += (evidence > presence ? ATTACK : RELEASE) * (evidence - presence);
    return presence;
  }

  void reset() {
    presence = 0;
  }
}
