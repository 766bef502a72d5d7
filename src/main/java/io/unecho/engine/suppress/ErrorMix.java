package io.unecho.engine.suppress;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.dsp.spectrum.SkewedSpectrum;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.Frame;

/**
 * The spectrum that the suppressor works on: in each bin, a mean of three candidates Z_i, weighted
 * by the inverse square of their recent powers p_i.
 *
 * <pre>
 * Z = Σ Z_i / p_i² / Σ 1 / p_i²
 * </pre>
 *
 * The candidates are the linear output, the Kalman filter's error, and the microphone itself. On a
 * device that gates its microphone, a linear filter adds echo to many bins that had none.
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
  private final SkewedSpectrum kalman;
  private final float[] micPower;
  private final float[] filteredMean;
  private final float[] kalmanMean;
  private final float[] micMean;
  private final float[] kalmanWeight;
  private final float[] micWeight;
  private final float[] scale;
  private final float[] mixed;
  private final float[] scratch;

  public ErrorMix(EngineOptions options) {
    int block = options.blockSamples();
    int bins = 2 * block;
    rate = options.smoothing(MEMORY_MS);
    mic = new SkewedSpectrum(block);
    filtered = new SkewedSpectrum(block);
    kalman = new SkewedSpectrum(block);
    micPower = new float[bins];
    filteredMean = new float[bins];
    kalmanMean = new float[bins];
    micMean = new float[bins];
    kalmanWeight = new float[bins];
    micWeight = new float[bins];
    scale = new float[bins];
    mixed = new float[2 * bins];
    scratch = new float[2 * bins];
  }

  /**
   * For a block between ticks while adaptation is throttled: the rivals have nothing to add then.
   */
  void takeFiltered(Frame frame) {
    mic.pass(frame.mic);
    kalman.pass(frame.kalmanError);
    filtered.analyse(frame.error);
    System.arraycopy(filtered.spectrum(), 0, mixed, 0, mixed.length);
  }

  public void update(Frame frame) {
    mic.analyse(frame.mic);
    filtered.analyse(frame.error);
    kalman.analyse(frame.kalmanError);
    chooseWeights(frame.converged ? LEARNED_HANDICAP : UNLEARNED_HANDICAP);
    Kernels.BEST.weigh(kalman.spectrum(), kalmanWeight, mixed);
    Kernels.BEST.weigh(mic.spectrum(), micWeight, scratch);
    Kernels.BEST.addScaled(mixed, 0, 1, scratch, 0, mixed.length);
    Kernels.BEST.addScaled(mixed, 0, 1, filtered.spectrum(), 0, mixed.length);
    Kernels.BEST.weigh(mixed, scale, mixed);
  }

  private void chooseWeights(float micHandicap) {
    Kernels.BEST.power(filtered.spectrum(), scale);
    Rows.average(filteredMean, rate, scale);
    Kernels.BEST.power(kalman.spectrum(), scale);
    Rows.average(kalmanMean, rate, scale);
    Kernels.BEST.power(mic.spectrum(), micPower);
    Rows.average(micMean, rate, micPower);
    Kernels.BEST.divide(filteredMean, kalmanMean, 0, kalmanWeight);
    Rows.multiply(kalmanWeight, kalmanWeight, kalmanWeight);
    Kernels.BEST.divide(filteredMean, micMean, 0, micWeight);
    Rows.scale(micWeight, 1 / micHandicap);
    Rows.multiply(micWeight, micWeight, micWeight);
    Rows.add(kalmanWeight, micWeight, scale);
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

  SkewedSpectrum kalman() {
    return kalman;
  }

  void rewind() {
    mic.clear();
    filtered.clear();
    kalman.clear();
    Rows.clear(filteredMean);
    Rows.clear(kalmanMean);
    Rows.clear(micMean);
  }
}
