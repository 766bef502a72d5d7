package io.unecho.engine.cancel.subtract;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.dsp.spectrum.ShortTimeSpectrum;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.Levels;
import io.unecho.solver.Stft;

/**
 * Puts the estimate D back in the bands where the microphone Y does not hold it. On a device that
 * gates its microphone, a filter that adapts to the loud bands spreads noise over the others. Each
 * bin's least-squares gain is
 *
 * <pre>
 * g = ⟨w Re(Y D*)⟩ / ⟨w |D|²⟩,   w = 1 / sqrt(|Y|² + |D|²)
 * </pre>
 *
 * where w keeps a few loud blocks from deciding. It adds no delay: the samples after the block are
 * taken as zeros, which errs only where neighbouring bins' gains differ.
 */
public final class BandGuard {
  private static final double MEMORY_MS = 800;

  /** The gains up to which nothing is subtracted, and from which all is. */
  private static final float ABSENT = 0.5f;

  private static final float PRESENT = 0.8f;

  /** It acts only as far as the estimate makes most bins louder. */
  private static final float HARMLESS = 0.1f;

  private static final float HARMFUL = 0.2f;

  /** A path that leaves less than this share of its echo is of no such device. */
  private static final float LINEAR = 0.01f;

  private final int block;

  /** The zeros after the block. */
  private final int padding;

  private final float rate;
  private final Stft stft;
  private final ShortTimeSpectrum mic;
  private final ShortTimeSpectrum estimate;
  private final float[] echo;
  private final float[] lastEcho;
  private final float[] weights;
  private final float[] products;
  private final float[] meanProducts;
  private final float[] meanPower;
  private final float[] returned;
  private final float[] frame;
  private float harm;

  public BandGuard(EngineOptions options) {
    block = options.blockSamples();
    padding = block / 4;
    rate = options.smoothing(MEMORY_MS);
    stft = new Stft(block);
    mic = new ShortTimeSpectrum(block);
    estimate = new ShortTimeSpectrum(block);
    echo = new float[block];
    lastEcho = new float[block];
    weights = new float[block];
    products = new float[block];
    meanProducts = new float[block];
    meanPower = new float[block];
    returned = new float[block];
    frame = new float[2 * block];
  }

  /** Corrects what is {@code left} of a block, by a path that leaves this share of its echo. */
  public void apply(float[] micBlock, float residualShare, float[] left) {
    if (residualShare < LINEAR) {
      reset();
      return;
    }
    Rows.subtract(micBlock, left, echo);
    measure(micBlock);
    if (Rows.sum(returned) > 0) {
      System.arraycopy(lastEcho, padding, frame, 0, block - padding);
      System.arraycopy(echo, 0, frame, block - padding, block);
      Rows.clear(frame, frame.length - padding, frame.length);
      stft.fft().forward(frame);
      Kernels.BEST.weigh(frame, returned, frame);
      stft.fft().inverse(frame);
      Kernels.BEST.addScaled(left, 0, 1, frame, block - padding, block);
    }
    System.arraycopy(echo, 0, lastEcho, 0, block);
  }

  private void measure(float[] micBlock) {
    mic.analyse(micBlock);
    estimate.analyse(echo);
    Kernels.BEST.crossPower(mic.spectrum(), estimate.spectrum(), products, weights);
    measureHarm();
    Rows.add(mic.power(), estimate.power(), weights);
    Rows.invert(weights, Levels.TINY, weights);
    Kernels.BEST.sqrt(weights, weights);
    Rows.multiply(products, weights, products);
    Rows.average(meanProducts, rate, products);
    Rows.multiply(estimate.power(), weights, products);
    Rows.average(meanPower, rate, products);
    Kernels.BEST.divide(meanProducts, meanPower, 0, returned);
    Rows.toShare(-1 / (PRESENT - ABSENT), returned, PRESENT / (PRESENT - ABSENT), returned);
    Rows.scale(returned, Levels.ramp(harm, HARMLESS, HARMFUL));
    stft.smooth(returned);
  }

  /** The mean over the bins of (|E|² − |Y|²) / (|E|² + |Y|²), with E = Y − D. */
  private void measureHarm() {
    float[] difference = returned;
    float[] sum = weights;
    Kernels.BEST.combine(1, estimate.power(), -2, products, 0, difference);
    Kernels.BEST.combine(1, difference, 2, mic.power(), Levels.TINY, sum);
    Kernels.BEST.divide(difference, sum, 0, difference);
    harm += rate * (Rows.sum(difference) / block - harm) + Levels.TINY;
  }

  /** Until there is new evidence, all of the estimate is subtracted. */
  public void reset() {
    if (harm == 0) {
      return;
    }
    harm = 0;
    Rows.clear(lastEcho);
    mic.clear();
    estimate.clear();
    Rows.clear(meanProducts);
    Rows.clear(meanPower);
  }
}
