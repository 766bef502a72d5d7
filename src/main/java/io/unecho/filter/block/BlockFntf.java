package io.unecho.filter.block;

import io.unecho.dsp.LinearPredictor;
import io.unecho.dsp.SampleHistory;
import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.dsp.spectrum.Lookahead;
import io.unecho.dsp.spectrum.PartitionedSignal;
import io.unecho.dsp.spectrum.RealFft;
import java.util.Arrays;

/**
 * The fast Newton transversal filter of Moustakides and Theodoridis (1991), version 2, in a
 * block-exact form.
 *
 * <p>The gain is eq. 11's sum of shifted forward predictors, k(t) = A' D A x(t). The rows of A are
 * the prediction error filter [1, -A_M], which is held between refits, and D weights the taps in
 * place of 1 / alpha_f. The filter has M taps more than A has rows, which stands in for the corner
 * term of eq. 11. Each sample's update is w += step e(t) k(t) / (k(t)' x(t)).
 *
 * <p>A block is filtered by FFT with the weights it began with. The error at t is then corrected
 * for the updates at every s before it, by k(s)' x(t): a sliding correlation of the prediction
 * errors. So errors and weights equal those of the per-sample recursion.
 */
public final class BlockFntf implements BlockFilter {
  /** Share of the input power added to the predictor's diagonal. It bounds the whitening. */
  private static final float LOADING = 0.03f;

  /** The predictor's memory in blocks. Much shorter ones make long filters diverge. */
  private static final float PREDICTOR_MEMORY_BLOCKS = 400f;

  /** The predictor is refitted once this share of its energy is new. */
  private static final float REFIT_SHARE = 0.15f;

  /** Added to k'x, whose tap weights sum to 1: the power of a far end at -100 dBFS. */
  private static final float REGULARISATION = 1e-10f;

  private static final Kernels KERNELS = Kernels.BEST;

  private final int block;
  private final int order;
  private final int partitions;
  private final RealFft fft;
  private final Channel[] channels;

  /** D is constant between these partitions, which lie an octave apart. */
  private final int[] edges;

  private final int[] edgeSamples;
  private final float[] jumps;

  /** Past these edges D is zero in this block, and no work is done. */
  private int edgesInUse;

  private final float[] partitionWeight;
  private final float[] gainTimesInput;
  private final float[] runningError;
  private final float[] updates;
  private final float[] updateSpectrum;
  private final float[] spectrum;
  private final float[] product;
  private final float[] gradient;
  private final float[] whitenedGradient;

  /** The inputs keep one partition more than the tail, for the M extra taps. */
  public BlockFntf(PartitionedSignal[] inputs, int predictorOrder) {
    block = inputs[0].blockSamples();
    order = predictorOrder;
    partitions = inputs[0].partitions() - 1;
    if (order > block) {
      throw new IllegalArgumentException("the predictor order is at most the block, " + block);
    }
    fft = new RealFft(block);
    edges = new int[34 - Integer.numberOfLeadingZeros(partitions - 1)];
    for (int i = 1; i < edges.length; i++) {
      edges[i] = Math.min(1 << (i - 1), partitions);
    }
    edgeSamples = new int[edges.length];
    jumps = new float[edges.length];
    partitionWeight = new float[partitions + 1];
    gainTimesInput = new float[block];
    runningError = new float[block + Kernels.MAX_LANES];
    updates = new float[block];
    updateSpectrum = new float[2 * block];
    spectrum = new float[2 * block];
    product = new float[2 * block];
    gradient = new float[(partitions + 1) * block];
    whitenedGradient = new float[order + (partitions + 1) * block];
    channels = new Channel[inputs.length];
    for (int i = 0; i < inputs.length; i++) {
      channels[i] = new Channel(inputs[i]);
    }
  }

  @Override
  public void process(float[] desired, float step, float[] tapWeights, float[] error) {
    for (Channel channel : channels) {
      channel.advance();
    }
    Rows.clear(spectrum);
    for (Channel channel : channels) {
      channel.filter(spectrum);
    }
    fft.inverse(spectrum);
    System.arraycopy(desired, 0, runningError, 0, block);
    KERNELS.addScaled(runningError, 0, -1, spectrum, block, block);
    if (step == 0) {
      System.arraycopy(runningError, 0, error, 0, block);
      return;
    }
    averageBetweenEdges(tapWeights);
    for (Channel channel : channels) {
      channel.catchUp(edges[edgesInUse - 1]);
    }
    correctErrors(step, error);
    fft.forwardLate(updates, updateSpectrum);
    for (Channel channel : channels) {
      channel.update();
    }
  }

  private void averageBetweenEdges(float[] tapWeights) {
    float total = 0;
    for (int p = 0; p < partitions; p++) {
      total += tapWeights[p];
    }
    edgesInUse = 1;
    for (int i = 1; i < edges.length; i++) {
      float sum = 0;
      for (int p = edges[i - 1]; p < edges[i]; p++) {
        sum += tapWeights[p];
      }
      float weight = sum / (total * block * (edges[i] - edges[i - 1]));
      Arrays.fill(partitionWeight, edges[i - 1], edges[i], weight);
      edgesInUse = weight > 0 ? i + 1 : edgesInUse;
    }
    for (int i = 0; i < edgesInUse; i++) {
      edgeSamples[i] = edges[i] * block;
      jumps[i] = partitionWeight[edges[i]] - (i == 0 ? 0 : partitionWeight[edges[i - 1]]);
    }
  }

  /** At sample s, {@code gainTimesInput[lag]} is k(s)' x(s + lag). */
  private void correctErrors(float step, float[] error) {
    Rows.clear(product);
    for (Channel channel : channels) {
      for (int p = 0; p < edges[edgesInUse - 1]; p++) {
        KERNELS.addScaled(product, 0, partitionWeight[p], channel.lagProducts(p), 0, 2 * block);
      }
    }
    fft.inverse(product);
    System.arraycopy(product, 0, gainTimesInput, 0, block);
    float largest = 0;
    for (int s = 0; s < block; s++) {
      int lags = (block - s + Kernels.MAX_LANES - 1) & -Kernels.MAX_LANES;
      for (Channel channel : channels) {
        SampleHistory whitened = channel.predictionErrors;
        KERNELS.slideProducts(
            whitened.samples(),
            whitened.end() - block + s,
            edgeSamples,
            jumps,
            edgesInUse,
            gainTimesInput,
            lags);
      }
      // What rounding leaves of a loud sound that has slid out must not pass for signal.
      largest = gainTimesInput[0] > largest ? gainTimesInput[0] : largest;
      error[s] = runningError[s];
      updates[s] = step * error[s] / (gainTimesInput[0] + 1e-5f * largest + REGULARISATION);
      KERNELS.addScaled(runningError, s, -updates[s], gainTimesInput, 0, lags);
    }
  }

  /** The prediction error filter that the last block used. */
  float[] errorFilter(int channel) {
    return channels[channel].predictor.errorFilter();
  }

  @Override
  public void readPath(int channel, float[] taps) {
    copyPadded(channels[channel].weights, taps);
  }

  @Override
  public void writePath(int channel, float[] taps) {
    float[] weights = channels[channel].weights;
    copyPadded(taps, weights);
    Rows.clear(weights, partitions * block + order, weights.length);
    channels[channel].transformWeights(partitions);
  }

  @Override
  public long rescues() {
    return 0;
  }

  @Override
  public boolean weighsTaps() {
    return true;
  }

  private static void copyPadded(float[] from, float[] to) {
    int count = Math.min(from.length, to.length);
    System.arraycopy(from, 0, to, 0, count);
    Rows.clear(to, count, to.length);
  }

  @Override
  public void inputsRewritten() {
    for (Channel channel : channels) {
      channel.energySinceFit = Double.POSITIVE_INFINITY;
      channel.changed();
    }
  }

  @Override
  public void reset() {
    for (Channel channel : channels) {
      channel.predictor.clear();
      Rows.clear(channel.weights);
      Rows.clear(channel.weightSpectra);
    }
    inputsRewritten();
  }

  /** One input's predictor and weights. */
  private final class Channel {
    final PartitionedSignal input;
    final LinearPredictor predictor = new LinearPredictor(order, LOADING);
    final SampleHistory predictionErrors = new SampleHistory((partitions + 1) * block);
    final float[] weights = new float[(partitions + 1) * block];
    final float[][] weightSpectra = new float[partitions + 1][2 * block];
    private final float[][] headSpectra = Lookahead.head(weightSpectra);
    private final Lookahead lookahead = new Lookahead(block);
    private final float[][] errorSpectra = new float[partitions][2 * block];
    private final float[][] lagProducts = new float[partitions][2 * block];

    /** By age, whether those are up to date. */
    private final boolean[] known = new boolean[partitions];

    private final float[] lastSpectrum = new float[2 * block];

    private int newest;
    private int missedBlocks;
    private long stillBlocks;
    double energySinceFit;

    Channel(PartitionedSignal input) {
      this.input = input;
    }

    /**
     * The spectrum of the sum of u(n) u(n + lag) over the block that ended {@code age + 1} blocks
     * ago.
     */
    float[] lagProducts(int age) {
      return lagProducts[(newest + age) % partitions];
    }

    /** The spectrum of u in the two blocks that ended {@code age} blocks ago. */
    float[] errorSpectrum(int age) {
      return errorSpectra[(newest + age) % partitions];
    }

    void filter(float[] sum) {
      stillBlocks++;
      if (resting()) {
        lookahead.add(input.spectra(), weightSpectra, sum);
      }
      KERNELS.convolve(input.spectra(), resting() ? headSpectra : weightSpectra, sum);
    }

    /** Weights that have held still for two blocks will likely hold for more. */
    boolean resting() {
      return stillBlocks > 2;
    }

    void changed() {
      stillBlocks = 0;
      lookahead.forget();
    }

    /** Takes the newest block. What only learning needs is left for {@link #catchUp}. */
    void advance() {
      if (input.energy(0) > 0) {
        predictor.observe(input.history(), block, 1 - 1 / PREDICTOR_MEMORY_BLOCKS);
        energySinceFit += input.energy(0);
      }
      missedBlocks = Math.min(partitions + 1, missedBlocks + 1);
      if (energySinceFit > REFIT_SHARE * predictor.energy()) {
        predictor.fit();
        energySinceFit = 0;
        missedBlocks = partitions + 1;
      }
    }

    /** Brings the prediction errors u, and their products over so many partitions, up to date. */
    void catchUp(int reach) {
      SampleHistory history = input.history();
      int count = missedBlocks * block;
      int at = predictionErrors.extend(count);
      predictor.whiten(
          history.samples(), history.end() - count, predictionErrors.samples(), at, count);
      newest = Math.floorMod(newest - missedBlocks, partitions);
      System.arraycopy(
          known,
          0,
          known,
          Math.min(partitions, missedBlocks),
          Math.max(0, partitions - missedBlocks));
      Arrays.fill(known, 0, Math.min(partitions, missedBlocks), false);
      missedBlocks = 0;
      boolean chained = false;
      for (int age = reach - 1; age >= 0; age--) {
        if (!known[age]) {
          multiply(age, chained);
        }
        chained = !known[age];
        known[age] = true;
      }
    }

    /** If {@code chained}, the last call was for the block before. */
    private void multiply(int age, boolean chained) {
      int at = predictionErrors.end() - (age + 1) * block;
      if (!chained) {
        fft.forwardEarly(predictionErrors.samples(), at - block, lastSpectrum);
      }
      fft.forwardEarly(predictionErrors.samples(), at, updateSpectrum);
      // In this transform a delay of one block is a factor of i, which joins the two blocks.
      float[] joined = errorSpectrum(age);
      System.arraycopy(lastSpectrum, 0, joined, 0, 2 * block);
      KERNELS.addScaled(joined, 0, -1, updateSpectrum, block, block);
      KERNELS.addScaled(joined, block, 1, updateSpectrum, 0, block);
      Rows.clear(lagProducts(age));
      KERNELS.conjugateMultiplyAdd(lastSpectrum, joined, lagProducts(age));
      System.arraycopy(updateSpectrum, 0, lastSpectrum, 0, 2 * block);
    }

    /** w += A' D times the sum of the block's updates and vectors u = A x. */
    void update() {
      int reach = edges[edgesInUse - 1];
      int taps = (reach + 1) * block;
      Rows.clear(whitenedGradient, 0, order + taps);
      for (int p = 0; p < reach; p++) {
        Rows.clear(product);
        KERNELS.conjugateMultiplyAdd(errorSpectrum(p), updateSpectrum, product);
        fft.inverse(product);
        KERNELS.addScaled(
            whitenedGradient, order + p * block, partitionWeight[p], product, 0, block);
      }
      predictor.whiten(whitenedGradient, order, gradient, 0, taps);
      KERNELS.addScaled(weights, 0, 1, gradient, 0, taps);
      transformWeights(reach);
    }

    void transformWeights(int lastPartition) {
      changed();
      for (int p = 0; p <= lastPartition; p++) {
        fft.forwardEarly(weights, p * block, weightSpectra[p]);
      }
    }
  }
}
