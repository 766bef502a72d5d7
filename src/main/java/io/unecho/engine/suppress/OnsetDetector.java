package io.unecho.engine.suppress;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.engine.frame.Levels;

/**
 * Finds the start of a word over a learned path, which the network takes for a changed echo for a
 * tick or two. Both raise the error over what the filter usually leaves. But a changed echo keeps
 * to the bands of the old one, and a word mostly does not. Levels are those of {@link Features}.
 */
final class OnsetDetector {
  /** The error is loud from 30 to 40 dB over the usual, and raised from 15 to 23 dB. */
  private static final float LOUD_FROM = 1.5f;

  private static final float LOUD_TO = 2f;
  private static final float RAISED_FROM = 0.75f;
  private static final float RAISED_TO = 1.15f;

  /** A band is beyond the echo from 10 to 16 dB over its estimate. */
  private static final float BEYOND_FROM = 0.5f;

  private static final float BEYOND_SPAN = 0.3f;

  /** Higher bands do not count, as a resampled far end may lack them while its echo does not. */
  private static final int SURE_BANDS = VoiceBands.under(6000);

  /** A word has this share of its power in such bands. */
  private static final float WORD_FROM = 0.3f;

  private static final float WORD_TO = 0.5f;

  /** A band is the word's from 0 to 10 dB over the usual. */
  private static final float BAND_SPAN = 0.5f;

  /** The share of each band's power that belongs to a word. */
  final float[] word = new float[VoiceBands.COUNT];

  private final float[] beyond = new float[VoiceBands.COUNT];
  private float loud;
  private float likelihood;

  /**
   * Unless {@code trusted}, nothing counts as an onset. {@code bandsKnown} says, from 0 to 1, how
   * far a band beyond the estimate is a sign of a word.
   */
  void update(Features features, boolean trusted, float bandsKnown) {
    float[] power = features.errorPower();
    float total = Rows.sum(power) + Levels.TINY;
    float[] usual = features.usualOverError();
    float excess = trusted ? -Kernels.BEST.dot(power, 0, usual, 0, power.length) / total : 0;
    loud = Levels.ramp(excess, LOUD_FROM, LOUD_TO);
    likelihood = bandsKnown * Levels.ramp(excess, RAISED_FROM, RAISED_TO);
    if (likelihood > 0) {
      features.estimateOverError(beyond);
      Rows.toShare(-1 / BEYOND_SPAN, beyond, -BEYOND_FROM / BEYOND_SPAN, beyond);
      float share = Kernels.BEST.dot(power, 0, beyond, 0, SURE_BANDS) / total;
      likelihood *= Levels.ramp(share, WORD_FROM, WORD_TO);
    }
    Kernels.BEST.clamp(-likelihood / BAND_SPAN, usual, 0, 0, likelihood, word);
  }

  /** From 0 to 1: whether the error is so loud that a word is likelier, whatever its bands. */
  float loud() {
    return loud;
  }

  /** From 0 to 1: whether there is an onset of either kind. */
  float any() {
    return Math.max(loud, likelihood);
  }
}
