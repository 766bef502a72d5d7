package io.unecho.engine.suppress;

import io.unecho.dsp.Kernels;
import io.unecho.dsp.Rows;
import io.unecho.dsp.ShortTimeSpectrum;
import io.unecho.engine.frame.Frame;
import java.util.Arrays;

/**
 * The spectrum that the suppressor works on. In each bin it leans towards whichever has lately been
 * the smallest: the filter's output, the shadow's, or the microphone itself.
 */
final class ErrorMix {
  /** Share of the comparison that each block renews. */
  private static final float CHOICE_RATE = 0.55f;

  /** The microphone competes at this many times its power. */
  private static final float MIC_HANDICAP = 5f;

  private final ShortTimeSpectrum mic;
  private final ShortTimeSpectrum filtered;
  private final ShortTimeSpectrum shadowed;
  private final float[] filteredMean;
  private final float[] shadowedMean;
  private final float[] micMean;
  private final float[] shadowShare;
  private final float[] micShare;
  private final float[] scale;
  private final float[] mixed;
  private final float[] power;
  private final float[] echoPower;
  private final float[] scratch;

  ErrorMix(int bins) {
    mic = new ShortTimeSpectrum(bins);
    filtered = new ShortTimeSpectrum(bins);
    shadowed = new ShortTimeSpectrum(bins);
    filteredMean = new float[bins];
    shadowedMean = new float[bins];
    micMean = new float[bins];
    shadowShare = new float[bins];
    micShare = new float[bins];
    scale = new float[bins];
    mixed = new float[2 * bins];
    power = new float[bins];
    echoPower = new float[bins];
    scratch = new float[2 * bins];
  }

  void update(Frame frame) {
    mic.analyse(frame.mic);
    filtered.analyse(frame.error);
    shadowed.analyse(frame.helperError);
    chooseShares();
    Kernels.BEST.weigh(shadowed.spectrum(), shadowShare, mixed);
    Kernels.BEST.weigh(mic.spectrum(), micShare, scratch);
    Kernels.BEST.addScaled(mixed, 0, 1, scratch, 0, mixed.length);
    Kernels.BEST.addScaled(mixed, 0, 1, filtered.spectrum(), 0, mixed.length);
    Kernels.BEST.weigh(mixed, scale, mixed);
    Kernels.BEST.power(mixed, power);
    System.arraycopy(mic.spectrum(), 0, scratch, 0, scratch.length);
    Kernels.BEST.addScaled(scratch, 0, -1, shadowed.spectrum(), 0, scratch.length);
    Kernels.BEST.power(scratch, echoPower);
  }

  private void chooseShares() {
    Rows.average(filteredMean, CHOICE_RATE, filtered.power());
    Rows.average(shadowedMean, CHOICE_RATE, shadowed.power());
    Rows.average(micMean, CHOICE_RATE, mic.power());
    for (int k = 0; k < scale.length; k++) {
      float ratio = filteredMean[k] / shadowedMean[k];
      shadowShare[k] = ratio * ratio;
    }
    for (int k = 0; k < scale.length; k++) {
      float ratio = filteredMean[k] / (MIC_HANDICAP * micMean[k]);
      micShare[k] = ratio * ratio;
    }
    for (int k = 0; k < scale.length; k++) {
      scale[k] = 1 / (1 + shadowShare[k] + micShare[k]);
    }
  }

  float[] spectrum() {
    return mixed;
  }

  float[] power() {
    return power;
  }

  /** The power spectrum of the shadow's echo estimate. */
  float[] echoPower() {
    return echoPower;
  }

  float[] micPower() {
    return mic.power();
  }

  /** The filter's output alone. */
  ShortTimeSpectrum filtered() {
    return filtered;
  }

  void rewind() {
    mic.clear();
    filtered.clear();
    shadowed.clear();
    Arrays.fill(filteredMean, 0);
    Arrays.fill(shadowedMean, 0);
    Arrays.fill(micMean, 0);
  }
}
