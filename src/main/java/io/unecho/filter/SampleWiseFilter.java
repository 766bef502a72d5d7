package io.unecho.filter;

import io.unecho.dsp.PartitionedSignal;
import io.unecho.dsp.SampleHistory;
import java.util.Arrays;
import java.util.function.Supplier;

/** Internal: runs an {@link AdaptiveFilter} on each input, with one error and a normalised step. */
public final class SampleWiseFilter implements BlockFilter {
  /**
   * Noise this far under the input, about -65 dB, keeps a tone from leaving the covariance
   * singular. It plays the part of a loaded diagonal, which the fast recursions cannot have.
   */
  private static final double DITHER = 1e-3;

  /** The step is normalised by the leverage plus this share of its usual value. */
  private static final double REGULARISATION = 1e-3;

  private static final double LEVERAGE_RATE = 1e-4;

  private final PartitionedSignal[] inputs;
  private final AdaptiveFilter[] filters;
  private final double[] ditherLevels;
  private long ditherState;
  private double usualLeverage;

  public SampleWiseFilter(PartitionedSignal[] inputs, Supplier<AdaptiveFilter> algorithm) {
    this.inputs = inputs;
    filters = new AdaptiveFilter[inputs.length];
    Arrays.setAll(filters, channel -> algorithm.get());
    ditherLevels = new double[inputs.length];
  }

  @Override
  public void process(float[] desired, float step, float[] tapWeights, float[] error) {
    int block = error.length;
    for (int channel = 0; channel < inputs.length; channel++) {
      ditherLevels[channel] = DITHER * Math.sqrt(inputs[channel].energy(0) / block);
    }
    for (int i = 0; i < block; i++) {
      double left = desired[i];
      double leverage = 0;
      for (int channel = 0; channel < inputs.length; channel++) {
        SampleHistory history = inputs[channel].history();
        double input =
            history.samples()[history.end() - block + i] + ditherLevels[channel] * noise();
        left -= filters[channel].filter(input);
        leverage += filters[channel].leverage();
      }
      error[i] = (float) left;
      if (step > 0 && leverage > 0 && Double.isFinite(leverage)) {
        usualLeverage += LEVERAGE_RATE * (Math.min(leverage, 1) - usualLeverage);
        for (AdaptiveFilter filter : filters) {
          filter.adapt(step * left / (leverage + REGULARISATION * usualLeverage));
        }
      }
    }
  }

  /** Uniform from -1 to 1, by Knuth's linear congruence. */
  private double noise() {
    ditherState = ditherState * 6364136223846793005L + 1442695040888963407L;
    return ditherState * 0x1p-63;
  }

  @Override
  public void readPath(int channel, float[] taps) {
    filters[channel].readPath(taps);
  }

  @Override
  public void writePath(int channel, float[] taps) {
    filters[channel].writePath(taps);
  }

  /** Declined: these filters are there to show what each algorithm learns by itself. */
  @Override
  public boolean wantsPath(float[] taps) {
    return false;
  }

  /** The regressors keep the old past, which leaves them within a tail's length. */
  @Override
  public void inputsRewritten() {}

  @Override
  public long rescues() {
    long rescues = 0;
    for (AdaptiveFilter filter : filters) {
      rescues += filter.rescues();
    }
    return rescues;
  }

  @Override
  public void reset() {
    for (AdaptiveFilter filter : filters) {
      filter.reset();
    }
    ditherState = 0;
    usualLeverage = 0;
  }

  /** Fills the regressors with the inputs' last {@code samples} samples, without learning. */
  void catchUp(int samples) {
    for (int channel = 0; channel < inputs.length; channel++) {
      SampleHistory history = inputs[channel].history();
      for (int at = history.end() - samples; at < history.end(); at++) {
        filters[channel].filter(history.samples()[at]);
      }
    }
  }
}
