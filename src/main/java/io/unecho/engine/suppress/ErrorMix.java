package io.unecho.engine.suppress;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.dsp.spectrum.SkewedSpectrum;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.Frame;

/**
 * The spectrum that the suppressor works on. In each bin it leans towards whichever has lately been
 * the smallest: the filter's output, the helper's, or the microphone itself. On a device that gates
 * its microphone, a linear filter adds echo to many bins that had none.
 */
public final class ErrorMix {
  private static final double MEMORY_MS = 28;

  /**
   * The microphone competes at so many times its power, as voice and echo can cancel in it by
   * chance: with a learned path, and without one.
   */
  private static final float LEARNED_HANDICAP = 4f;

  private static final float UNLEARNED_HANDICAP = 1.2f;

  private final float rate;
  private final SkewedSpectrum mic;
  private final SkewedSpectrum filtered;
  private final SkewedSpectrum helped;
  private final float[] micPower;
  private final float[] filteredMean;
  private final float[] helpedMean;
  private final float[] micMean;
  private final float[] helpedShare;
  private final float[] micShare;
  private final float[] scale;
  private final float[] mixed;
  private final float[] scratch;

  public ErrorMix(EngineOptions options) {
    int block = options.blockSamples();
    int bins = 2 * block;
    rate = options.shareOf(MEMORY_MS);
    mic = new SkewedSpectrum(block);
    filtered = new SkewedSpectrum(block);
    helped = new SkewedSpectrum(block);
    micPower = new float[bins];
    filteredMean = new float[bins];
    helpedMean = new float[bins];
    micMean = new float[bins];
    helpedShare = new float[bins];
    micShare = new float[bins];
    scale = new float[bins];
    mixed = new float[2 * bins];
    scratch = new float[2 * bins];
  }

  /** For a block between ticks while the path rests: the rivals have nothing to add then. */
  void takeFiltered(Frame frame) {
    mic.pass(frame.mic);
    helped.pass(frame.helperError);
    filtered.analyse(frame.error);
    System.arraycopy(filtered.spectrum(), 0, mixed, 0, mixed.length);
  }

  public void update(Frame frame) {
    mic.analyse(frame.mic);
    filtered.analyse(frame.error);
    helped.analyse(frame.helperError);
    chooseShares(frame.converged ? LEARNED_HANDICAP : UNLEARNED_HANDICAP);
    Kernels.BEST.weigh(helped.spectrum(), helpedShare, mixed);
    Kernels.BEST.weigh(mic.spectrum(), micShare, scratch);
    Kernels.BEST.addScaled(mixed, 0, 1, scratch, 0, mixed.length);
    Kernels.BEST.addScaled(mixed, 0, 1, filtered.spectrum(), 0, mixed.length);
    Kernels.BEST.weigh(mixed, scale, mixed);
  }

  private void chooseShares(float micHandicap) {
    Kernels.BEST.power(filtered.spectrum(), scale);
    Rows.average(filteredMean, rate, scale);
    Kernels.BEST.power(helped.spectrum(), scale);
    Rows.average(helpedMean, rate, scale);
    Kernels.BEST.power(mic.spectrum(), micPower);
    Rows.average(micMean, rate, micPower);
    Kernels.BEST.divide(filteredMean, helpedMean, 0, helpedShare);
    Rows.multiply(helpedShare, helpedShare, helpedShare);
    Kernels.BEST.divide(filteredMean, micMean, 0, micShare);
    Rows.scale(micShare, 1 / micHandicap);
    Rows.multiply(micShare, micShare, micShare);
    Rows.add(helpedShare, micShare, scale);
    Rows.invert(scale, 1, scale);
  }

  public float[] spectrum() {
    return mixed;
  }

  float[] micPower() {
    return micPower;
  }

  SkewedSpectrum mic() {
    return mic;
  }

  SkewedSpectrum filtered() {
    return filtered;
  }

  SkewedSpectrum helped() {
    return helped;
  }

  void rewind() {
    mic.clear();
    filtered.clear();
    helped.clear();
    Rows.clear(filteredMean);
    Rows.clear(helpedMean);
    Rows.clear(micMean);
  }
}
