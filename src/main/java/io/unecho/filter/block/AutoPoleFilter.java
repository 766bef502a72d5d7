package io.unecho.filter.block;

import io.unecho.dsp.PreEmphasis;
import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.dsp.spectrum.PartitionedSignal;
import io.unecho.dsp.spectrum.RealFft;
import io.unecho.filter.AdaptiveFilter;
import java.util.Arrays;
import java.util.function.DoubleFunction;

/**
 * A Laguerre filter that picks its own pole. It starts as a delay line, and moves to another pole
 * when a path that it is given would fit there clearly better.
 *
 * <p>M sections with pole a reach, at frequency w, as far back as their group delay: M (1 - a^2) /
 * (1 - 2 a cos w + a^2) samples. The best pole leaves the least echo beyond that reach.
 */
public final class AutoPoleFilter implements BlockFilter {
  private static final double[] POLES = {0, 0.2, 0.4, 0.6, 0.7};

  /** Another pole must leave less than this share of the present one's echo. */
  private static final float WORTH_A_MOVE = 0.7f;

  /** Echo under this share of the whole, -27 dB, is not worth a move. */
  private static final float NEGLIGIBLE = 2e-3f;

  /** Share of the input's mean spectrum that each block renews. */
  private static final float SPECTRUM_RATE = 0.005f;

  private final PartitionedSignal input;
  private final int order;
  private final SampleWiseFilter[] candidates;
  private final RealFft fft;
  private final float[] inputPower;
  private final float[] spectrum;
  private final float[] pathPower;
  private final float[] residualPower = new float[POLES.length];

  /** By candidate and bin, in blocks. */
  private final float[][] reach;

  /** Undoes the pre-emphasis of the engine's inputs: what counts is the echo as it is heard. */
  private final float[] audibility;

  private int chosen;
  private long earlierRescues;

  /** {@code algorithm} makes a filter of {@code order} sections for a pole. */
  public AutoPoleFilter(
      PartitionedSignal[] inputs, int order, DoubleFunction<AdaptiveFilter> algorithm) {
    input = inputs[0];
    this.order = order;
    int block = input.blockSamples();
    candidates = new SampleWiseFilter[POLES.length];
    Arrays.setAll(candidates, i -> new SampleWiseFilter(inputs, () -> algorithm.apply(POLES[i])));
    fft = new RealFft(block);
    inputPower = new float[block];
    spectrum = new float[2 * block];
    pathPower = new float[block];
    audibility = new float[block];
    reach = new float[POLES.length][block];
    for (int k = 0; k < block; k++) {
      audibility[k] = (float) (1 / PreEmphasis.powerGain(fft.frequencyAt(k)));
      for (int i = 0; i < POLES.length; i++) {
        double a = POLES[i];
        reach[i][k] =
            (float)
                (order * (1 - a * a) / (1 - 2 * a * Math.cos(fft.frequencyAt(k)) + a * a) / block);
      }
    }
  }

  @Override
  public void process(float[] desired, float step, float[] tapWeights, float[] error) {
    candidates[chosen].process(desired, step, tapWeights, error);
    if (step > 0) {
      Rows.scale(inputPower, 1 - SPECTRUM_RATE);
      Kernels.BEST.power(input.spectra()[0], pathPower);
      Kernels.BEST.addScaled(inputPower, 0, SPECTRUM_RATE, pathPower, 0, inputPower.length);
    }
  }

  @Override
  public boolean readyToTrade() {
    return candidates[chosen].readyToTrade();
  }

  @Override
  public void fitTo(float[] taps) {
    int best = bestCandidate(taps);
    if (best == chosen) {
      return;
    }
    earlierRescues = rescues();
    chosen = best;
    candidates[chosen].reset();
    candidates[chosen].catchUp(Math.min(2 * order / input.blockSamples() + 1, input.partitions()));
  }

  private int bestCandidate(float[] taps) {
    int block = pathPower.length;
    Arrays.fill(residualPower, 0);
    float whole = 0;
    for (int p = 0; p < taps.length / block; p++) {
      fft.forwardEarly(taps, p * block, spectrum);
      Kernels.BEST.power(spectrum, pathPower);
      for (int k = 0; k < block; k++) {
        float echo = pathPower[k] * inputPower[k] * audibility[k];
        whole += echo;
        for (int i = 0; i < POLES.length; i++) {
          residualPower[i] += echo * Math.max(0, Math.min(1, p + 1 - reach[i][k]));
        }
      }
    }
    int best = chosen;
    float least = WORTH_A_MOVE * residualPower[chosen] - NEGLIGIBLE * whole;
    for (int i = 0; i < POLES.length; i++) {
      if (residualPower[i] < least) {
        least = residualPower[i];
        best = i;
      }
    }
    return best;
  }

  @Override
  public void readPath(int channel, float[] taps) {
    candidates[chosen].readPath(channel, taps);
  }

  @Override
  public void writePath(int channel, float[] taps) {
    candidates[chosen].writePath(channel, taps);
  }

  @Override
  public void inputsRewritten() {
    candidates[chosen].inputsRewritten();
  }

  @Override
  public long rescues() {
    return earlierRescues + candidates[chosen].rescues();
  }

  @Override
  public void reset() {
    chosen = 0;
    candidates[chosen].reset();
    Arrays.fill(inputPower, 0);
    earlierRescues = 0;
  }
}
