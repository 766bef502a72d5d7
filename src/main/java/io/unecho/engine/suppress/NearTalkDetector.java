package io.unecho.engine.suppress;

import io.unecho.dsp.Rows;
import io.unecho.engine.frame.Levels;

/**
 * Judges whether the error holds a voice, by how far it rises above the expected echo and noise.
 */
final class NearTalkDetector {
  /** Margins over the expected residual and the noise, under which a band proves nothing. */
  private static final float ECHO_MARGIN = 2.5f;

  private static final float NOISE_MARGIN = 3.6f;

  /**
   * Nor does a band prove anything under these shares of its echo, its long average and all bands'
   * echo.
   */
  private static final float ECHO_SHARE = 0.26f;

  private static final float RINGING_SHARE = 0.14f;
  private static final float SPILL_SHARE = 0.0013f;

  /** However little the filter is trusted, an error this many times its estimate is no echo. */
  private static final float MOST_OVER_ECHO = 6f;

  /** No band counts for more than this excess, in nepers of power. */
  private static final float MOST_EXCESS = 8.3f;

  /** The mean excess at which a voice is suspected, and how much more makes it certain. */
  private static final float SUSPECTED = 0.079f;

  private static final float SPAN = 0.36f;

  /** A band counts this much less than the one below it: voices are strongest in the low ones. */
  private static final float TILT = 0.23f;

  /** Shares of the gap that the presence closes in a block, going up and going down. */
  private static final float ATTACK = 0.21f;

  private static final float RELEASE = 0.005f;

  private float presence;

  /**
   * Takes powers by band, and returns from 0 (no voice) to 1. {@code strength} scales the residual.
   */
  float update(
      float[] error, float[] residual, ResidualModel model, float[] noise, float strength) {
    float excess = 0;
    float total = 0;
    float weight = 1;
    float spill = SPILL_SHARE * Rows.sum(model.echoBands());
    for (int band = 0; band < error.length; band++) {
      float echo =
          ECHO_SHARE * model.echoBands()[band] + RINGING_SHARE * model.ringing()[band] + spill;
      float expected =
          Math.min(
              ECHO_MARGIN * strength * residual[band], MOST_OVER_ECHO * model.echoBands()[band]);
      float ratio = error[band] / (expected + echo + NOISE_MARGIN * noise[band]);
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
