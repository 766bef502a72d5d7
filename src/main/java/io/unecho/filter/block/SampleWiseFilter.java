package io.unecho.filter.block;

import io.unecho.dsp.PreEmphasis;
import io.unecho.dsp.SampleHistory;
import io.unecho.dsp.kernel.Rows;
import io.unecho.dsp.spectrum.PartitionedSignal;
import io.unecho.filter.AdaptiveFilter;
import java.util.Arrays;
import java.util.function.Supplier;

/**
 * Runs an {@link AdaptiveFilter} on each input, with one error and a normalised step. It takes the
 * engine's pre-emphasis out again, so that least squares minimises the echo as it is heard.
 */
public final class SampleWiseFilter implements BlockFilter {
  /**
   * Noise this far under the input, about -75 dB, keeps a tone from leaving the covariance
   * singular. It plays the part of a loaded diagonal, which the fast recursions cannot have.
   */
  private static final float DITHER = 3e-4f;

  /**
   * An error under this share of the desired energy is mostly that noise, and would unlearn the
   * path.
   */
  private static final double DITHER_FLOOR = 1e-5;

  /**
   * The error is divided by the leverage plus this. At 1 that would be the algorithm's own step,
   * far too slow to track with; the engine's step control does the averaging instead.
   */
  private static final float DAMPING = 0.001f;

  private static final double POWER_RATE = 0.004;

  /** An error of this many times the desired signal's power is a diverged filter's. */
  private static final double DIVERGED = 100;

  private final PartitionedSignal[] inputs;
  private final AdaptiveFilter[] filters;
  private final PreEmphasis[] inputEmphasis;
  private final PreEmphasis desiredEmphasis = new PreEmphasis();
  private final PreEmphasis errorEmphasis = new PreEmphasis();
  private final float[][] plainInputs;
  private final float[] plain;
  private final int tradeBlocks;
  private int blocksSinceTrade;
  private long ditherState;

  private double desiredPower;
  private double errorPower;

  public SampleWiseFilter(PartitionedSignal[] inputs, Supplier<AdaptiveFilter> algorithm) {
    this.inputs = inputs;
    filters = new AdaptiveFilter[inputs.length];
    Arrays.setAll(filters, channel -> algorithm.get());
    inputEmphasis = new PreEmphasis[inputs.length];
    Arrays.setAll(inputEmphasis, channel -> new PreEmphasis());
    plain = new float[inputs[0].blockSamples()];
    // Turning a path into weights is about half the work of learning from as many samples.
    boolean delayLine = filters[0].span() <= filters[0].weights().length + 1;
    tradeBlocks = delayLine ? 0 : inputs[0].partitions();
    plainInputs = new float[inputs.length][plain.length];
  }

  @Override
  public void process(float[] desired, float step, float[] tapWeights, float[] error) {
    blocksSinceTrade = Math.min(tradeBlocks, blocksSinceTrade + 1);
    takeInputs(0);
    System.arraycopy(desired, 0, plain, 0, plain.length);
    desiredEmphasis.undo(plain);
    for (int i = 0; i < plain.length; i++) {
      double left = plain[i];
      double leverage = 0;
      for (int channel = 0; channel < inputs.length; channel++) {
        left -= filters[channel].filter(plainInputs[channel][i]);
        leverage += filters[channel].leverage();
      }
      desiredPower += POWER_RATE * (plain[i] * plain[i] + 1e-20 - desiredPower);
      errorPower += POWER_RATE * (left * left + 1e-30 - errorPower);
      plain[i] = (float) left;
      if (step > 0
          && errorPower > DITHER_FLOOR * desiredPower
          && leverage > 0
          && Double.isFinite(leverage)) {
        adapt(step, left, leverage);
      }
    }
    errorEmphasis.apply(plain, error);
  }

  private void adapt(float step, double error, double leverage) {
    for (AdaptiveFilter filter : filters) {
      filter.adapt(step * error / (leverage + DAMPING));
    }
  }

  /** Reads the block that ended {@code age} blocks ago. */
  private void takeInputs(int age) {
    for (int channel = 0; channel < inputs.length; channel++) {
      SampleHistory history = inputs[channel].history();
      float[] block = plainInputs[channel];
      System.arraycopy(
          history.samples(), history.end() - (age + 1) * block.length, block, 0, block.length);
      inputEmphasis[channel].undo(block);
      double dither = DITHER * Math.sqrt(Rows.energy(block) / block.length);
      for (int i = 0; i < block.length; i++) {
        // Uniform from -1 to 1, by Knuth's linear congruence.
        ditherState = ditherState * 6364136223846793005L + 1442695040888963407L;
        block[i] += (float) (dither * (double) ditherState * 0x1p-63);
      }
    }
  }

  @Override
  public void readPath(int channel, float[] taps) {
    filters[channel].readPath(taps);
  }

  /** The error's past stays, or a voice in it would click. That of a diverged filter must go. */
  @Override
  public void writePath(int channel, float[] taps) {
    filters[channel].writePath(taps);
    if (!(errorPower < DIVERGED * desiredPower)) {
      errorEmphasis.clear();
    }
    errorPower = desiredPower;
  }

  @Override
  public boolean readyToTrade() {
    boolean ready = blocksSinceTrade == tradeBlocks;
    blocksSinceTrade = ready ? 0 : blocksSinceTrade;
    return ready;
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
    for (int channel = 0; channel < inputs.length; channel++) {
      filters[channel].reset();
      inputEmphasis[channel].clear();
    }
    desiredEmphasis.clear();
    errorEmphasis.clear();
    ditherState = 0;
    blocksSinceTrade = 0;
    desiredPower = 0;
    errorPower = 0;
  }

  /** Fills the regressors with the inputs' last blocks, without learning. */
  void catchUp(int blocks) {
    for (int age = blocks - 1; age >= 0; age--) {
      takeInputs(age);
      for (int channel = 0; channel < inputs.length; channel++) {
        for (float sample : plainInputs[channel]) {
          filters[channel].filter(sample);
        }
      }
    }
  }
}
