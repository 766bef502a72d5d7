package io.unecho.engine.cancel.kalman;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.dsp.spectrum.Lookahead;
import io.unecho.dsp.spectrum.PartitionedSignal;
import io.unecho.dsp.spectrum.RealFft;
import io.unecho.engine.cancel.path.EchoModel;
import io.unecho.engine.frame.AlignerFeedback;
import io.unecho.engine.frame.Levels;
import java.util.Arrays;

/**
 * A partitioned-block frequency-domain Kalman filter with a diagonal covariance (Enzner and Vary,
 * 2006; Kuech, Mabande and Enzner, 2014). For each bin, with X_p the far end's spectrum p blocks
 * ago, W_p the weights and P_p their variance:
 *
 * <pre>
 * E    = Y − Σ X_p W_p                  the error, by overlap-save
 * R    = Σ |X_p|² P_p / 2               the expected power of the residual echo
 * S    = 2 R + the error's own power    the innovation's variance
 * W_p += P_p X_p* E / S
 * P_p *= 1 − c P_p |X_p|² / S           c = INFORMATION_SHARE / 2
 * P_p += q (|W_p|² − P_p) + prior_p Q   q for a slow change, Q from ProcessNoise
 * </pre>
 *
 * Double talk raises S, and so lowers the step without a detector. R / |E|² is the share of the
 * error that is echo, which sets the tracking filter's step size too.
 */
public final class KalmanFilter implements EchoModel {
  /**
   * Time in which the prior uncertainty falls by 1/e along the tail, as a small room's echo does.
   */
  private static final float PRIOR_DECAY_MS = 15f;

  /** Share of the prior that is spread evenly over the tail. */
  private static final float PRIOR_FLOOR = 0.012f;

  /** Share of the prior that follows the learned path's envelope. */
  private static final float LEARNED_SHARE = 0.6f;

  /** Share of the path that is expected to change in a second. */
  private static final float CHANGE_PER_SECOND = 0.001f;

  /** The smoothing coefficient of the error's power average. */
  private static final float ERROR_RATE = 0.4f;

  /** Weight of the error's power beside the expected residual, in the innovation's variance. */
  private static final float ERROR_WEIGHT = 0.5f;

  /** Weight of the newest block's error alone, which guards against the start of a word. */
  private static final float ONSET_WEIGHT = 0.4f;

  /** What a block is taken to teach, over what the diagonal model credits it with. */
  private static final float INFORMATION_SHARE = 1.25f;

  /** Each block, one partition in so many is cut back to its own taps. */
  private static final int CONSTRAINT_PERIOD = 8;

  /** So many blocks after it was given a path, it expects at most this many times their error. */
  private static final int REASSESSED_BLOCKS = 3;

  private static final float MOST_RESIDUAL_OVER_ERROR = 2;

  /** Least variance of a weight, so that a path once learned to be zero can still appear. */
  private static final float VARIANCE_FLOOR = 1e-11f;

  /**
   * An error of this many times the power of full scale shows divergence. Q grows with the weights,
   * so once they are far off, they can grow without bound.
   */
  private static final float DIVERGED = 100;

  private static final Kernels KERNELS = Kernels.BEST;

  private final PartitionedSignal[] inputs;
  private final int block;
  private final int partitions;
  private final float pathChangeRate;
  private final RealFft fft;
  private final ChangeDetector change;
  private final float[] roomPrior;
  private final float[] envelope;

  /** By partition, the share of an unknown change that is expected there. */
  private final float[] prior;

  /** By channel, then partition. */
  private final float[][][] weights;

  private final float[][][] headWeights;
  private final Lookahead[] lookaheads;
  private final float[][][] variance;
  private final float[] tapWeights;
  private final float[] estimate;
  private final float[] error;

  private final float[] errorSpectrum;
  private final float[] residualPower;
  private final float[] lateResidualPower;
  private final float[] errorPower;
  private final float[] meanErrorPower;
  private final float[] meanResidualPower;

  /** By bin: the reciprocal of the innovation's variance. */
  private final float[] information;

  private final float[] innovationVariance;
  private final float[] ratio;
  private final float[] scratch;

  /** 1 for the bins that are learned, and 0 for the others. */
  private final float[] band;

  private final ProcessNoise processNoise;

  /** The far end's power spectrum, smeared in time as the prior path would smear it. */
  private final float[] farPower;

  private float residualEnergy;
  private int reassessing;
  private int turn;
  private boolean skipsConstraint;

  /** Under {@code lowestHz} the inputs hold nothing, and noise would walk the weights away. */
  public KalmanFilter(PartitionedSignal[] inputs, int partitions, double rateHz, double lowestHz) {
    this.inputs = inputs;
    this.partitions = partitions;
    block = inputs[0].blockSamples();
    double blockMs = 1000 * block / rateHz;
    pathChangeRate = (float) (CHANGE_PER_SECOND * blockMs / 1000);
    fft = new RealFft(block);
    change = new ChangeDetector(block);
    prior = new float[partitions];
    roomPrior = new float[partitions];
    envelope = new float[partitions];
    double decay = Math.exp(-blockMs / PRIOR_DECAY_MS);
    for (int p = 0; p < partitions; p++) {
      double decaying = Math.pow(decay, p) * (1 - decay) / (1 - Math.pow(decay, partitions));
      roomPrior[p] = (float) ((1 - PRIOR_FLOOR) * decaying + PRIOR_FLOOR / partitions);
    }
    weights = new float[inputs.length][partitions][2 * block];
    headWeights = Arrays.stream(weights).map(Lookahead::head).toArray(float[][][]::new);
    lookaheads = new Lookahead[inputs.length];
    Arrays.setAll(lookaheads, channel -> new Lookahead(block));
    variance = new float[inputs.length][partitions][block];
    tapWeights = new float[partitions];
    estimate = new float[block];
    error = new float[block];

    errorSpectrum = new float[2 * block];
    residualPower = new float[block];
    lateResidualPower = new float[block];
    errorPower = new float[block];
    meanErrorPower = new float[block];
    meanResidualPower = new float[block];
    information = new float[block];
    // These are never needed at once, and one row stays in the cache.
    innovationVariance = information;
    ratio = information;
    scratch = new float[2 * block];
    band = new float[block];
    for (int slot = 0; slot < block; slot++) {
      band[slot] = Math.abs(fft.frequencyAt(slot)) * rateHz > 2 * Math.PI * lowestHz ? 1 : 0;
    }
    processNoise = new ProcessNoise(block, VARIANCE_FLOOR);
    farPower = new float[block];
    reset();
  }

  /**
   * Estimates the echo in the inputs' newest block. For an {@code idle} one, which is not learned
   * from, the late partitions are expected to miss what they did last.
   */
  public void filter(float[] mic, boolean idle) {
    Rows.clear(scratch);
    Rows.clear(farPower);
    if (idle) {
      for (int channel = 0; channel < inputs.length; channel++) {
        lookaheads[channel].add(inputs[channel].spectra(), weights[channel], scratch);
      }
    } else {
      Rows.clear(lateResidualPower);
      predict(Lookahead.BLOCKS, weights, lateResidualPower);
      forgetLookaheads();
    }
    System.arraycopy(lateResidualPower, 0, residualPower, 0, block);
    predict(0, headWeights, residualPower);
    // Half of a two-block window's power falls into the newest block.
    Rows.scale(residualPower, 0.5f);
    Rows.map(0.5f, farPower, 0.5f * Levels.TINY, farPower);
    residualEnergy = Rows.sum(residualPower) / block;
    takeEstimate();
    Rows.subtract(mic, estimate, error);
    float excess = Rows.energy(error) / DIVERGED - block;
    if (excess > 0 && excess > Rows.energy(mic)) {
      reset();
      forgetLookaheads();
      filter(mic, false);
    }
  }

  private void predict(int first, float[][][] partitions, float[] missed) {
    for (int channel = 0; channel < inputs.length; channel++) {
      KERNELS.kalmanPredict(
          first,
          inputs[channel].spectra(),
          partitions[channel],
          variance[channel],
          prior,
          scratch,
          missed,
          farPower);
    }
  }

  private void forgetLookaheads() {
    for (Lookahead lookahead : lookaheads) {
      lookahead.forget();
    }
  }

  /** Adds an echo that was estimated elsewhere to the estimate. */
  public void include(float[] echo) {
    Rows.add(estimate, echo, estimate);
    Rows.subtract(error, echo, error);
  }

  /** Only the estimate of the inputs' newest block, for one that will not be learned from. */
  public void estimateOnly() {
    Rows.clear(scratch);
    for (int channel = 0; channel < inputs.length; channel++) {
      KERNELS.convolve(inputs[channel].spectra(), weights[channel], scratch);
    }
    takeEstimate();
  }

  private void takeEstimate() {
    fft.inverse(scratch);
    System.arraycopy(scratch, block, estimate, 0, block);
  }

  /** Looks into the error of the block that was just filtered. */
  public void assess() {
    fft.forwardLate(error, errorSpectrum);

    KERNELS.power(errorSpectrum, errorPower);
    Rows.average(meanErrorPower, ERROR_RATE, errorPower);
    Rows.average(meanResidualPower, ERROR_RATE, residualPower);
    change.update(error, estimate);
  }

  /** In place of {@link #assess}, for a block that can teach nothing. */
  public void passOver() {
    change.error().pass(error);
    change.estimate().pass(estimate);
  }

  /**
   * Learns from the block that was just assessed. A {@code settled} path needs cutting back only
   * half as often.
   */
  public void learn(boolean settled) {
    if (reassessing > 0 && --reassessing == 0) {
      shrinkToError();
    }
    float[] addedVariance =
        processNoise.update(change, weights, farPower, meanErrorPower, meanResidualPower);
    // S = 2 R + 2 ERROR_WEIGHT max(mean |E|², ONSET_WEIGHT |E|²)
    Rows.map(ONSET_WEIGHT, errorPower, 0, innovationVariance);
    KERNELS.max(innovationVariance, meanErrorPower, innovationVariance);
    KERNELS.combine(2, residualPower, 2 * ERROR_WEIGHT, innovationVariance, 0, innovationVariance);
    KERNELS.divide(band, innovationVariance, 0, information);
    float[] scaledError = scratch;
    KERNELS.weigh(errorSpectrum, information, scaledError);
    Rows.scale(information, 0.5f * INFORMATION_SHARE);
    for (int channel = 0; channel < inputs.length; channel++) {
      KERNELS.kalmanStep(
          inputs[channel].spectra(),
          scaledError,
          information,
          pathChangeRate,
          prior,
          addedVariance,
          weights[channel],
          variance[channel]);
    }
    skipsConstraint = settled && !skipsConstraint;
    if (!skipsConstraint) {
      constrain();
    }
  }

  /**
   * The gradient constraint of overlap-save, for a few partitions in turn: their second half is set
   * to zero in the time domain.
   */
  private void constrain() {
    turn = (turn + 1) % CONSTRAINT_PERIOD;
    for (int p = turn; p < partitions; p += CONSTRAINT_PERIOD) {
      tapWeights[p] = 0;
      envelope[p] = Levels.TINY * roomPrior[p];
      for (int channel = 0; channel < inputs.length; channel++) {
        fft.inverse(weights[channel][p]);
        Rows.clear(weights[channel][p], block, 2 * block);
        envelope[p] += Rows.energy(weights[channel][p]);
        fft.forward(weights[channel][p]);

        tapWeights[p] += Rows.sum(variance[channel][p]);
      }
    }
    if (turn == 0) {
      shapePrior();
    }
  }

  private void shapePrior() {
    float total = 0;
    for (float energy : envelope) {
      total += energy;
    }
    for (int p = 0; p < partitions; p++) {
      prior[p] = (1 - LEARNED_SHARE) * roomPrior[p] + LEARNED_SHARE * envelope[p] / total;
    }
  }

  /** Expects the weights to be off by a path of this power gain; 0 leaves that to be measured. */
  public void expectGain(float gain) {
    System.arraycopy(roomPrior, 0, prior, 0, partitions);
    Arrays.fill(envelope, Levels.TINY);

    for (int p = 0; p < partitions; p++) {
      tapWeights[p] = prior[p] * (gain + VARIANCE_FLOOR);
      for (float[][] channel : variance) {
        Arrays.fill(channel[p], tapWeights[p]);
      }
      tapWeights[p] *= block * inputs.length;
    }
    reassessing = 0;
    change.reset();
    if (gain == 0) {
      processNoise.measureGain();
    } else {
      processNoise.knowGain();
    }
  }

  /**
   * The weights have become better than the variance says, and the next errors show by how much.
   */
  public void reassess() {
    reassessing = REASSESSED_BLOCKS;
    processNoise.knowGain();
  }

  private void shrinkToError() {
    // P *= min(1, MOST_RESIDUAL_OVER_ERROR mean |E|² / mean R)
    KERNELS.divide(meanErrorPower, meanResidualPower, 0, ratio);
    Rows.toShare(MOST_RESIDUAL_OVER_ERROR, ratio, 0, ratio);
    for (float[][] channel : variance) {
      for (float[] partition : channel) {
        Rows.multiply(partition, ratio, partition);
      }
    }
  }

  public float pathGain() {
    float gain = 0;
    for (float[][] channel : weights) {
      for (float[] partition : channel) {
        gain += Rows.energy(partition) / block;
      }
    }
    return gain;
  }

  public void readPath(int channel, float[] taps) {
    Rows.clear(taps);
    for (int p = 0; p < partitions; p++) {
      System.arraycopy(weights[channel][p], 0, scratch, 0, 2 * block);
      fft.inverse(scratch);
      System.arraycopy(scratch, 0, taps, p * block, block);
    }
  }

  public void writePath(int channel, float[] taps) {
    forgetLookaheads();
    for (int p = 0; p < partitions; p++) {
      fft.forwardEarly(taps, p * block, weights[channel][p]);
    }
  }

  public void measureDelayError(FractionalDelayEstimator meter, AlignerFeedback feedback) {
    meter.measure(change, meanErrorPower, feedback);
  }

  /** The power spectrum of {@link #estimate()} under a tapered window. */
  public float[] estimatePower() {
    return change.estimate().power();
  }

  @Override
  public float[] estimate() {
    return estimate;
  }

  @Override
  public float[] error() {
    return error;
  }

  /** The expected power spectrum of the echo that is left in the error. */
  public float[] residualPower() {
    return residualPower;
  }

  /** The expected energy of the echo that is left in the error. */
  public float residualEnergy() {
    return residualEnergy;
  }

  /** The share of the error that is expected to be echo, averaged over the bins. */
  public float meanEchoShare() {
    // R / max(R, |E|², mean |E|²)
    KERNELS.max(errorPower, meanErrorPower, ratio);
    KERNELS.max(residualPower, ratio, ratio);
    KERNELS.divide(residualPower, ratio, 0, ratio);
    return Rows.sum(ratio) / block;
  }

  /** By partition, where an unknown change is expected. */
  public float[] prior() {
    return prior;
  }

  /** The variance of the weights in each partition. */
  public float[] tapWeights() {
    return tapWeights;
  }

  /** See {@link ChangeDetector#misalignment()}. */
  public float misalignment() {
    return change.misalignment();
  }

  public void reset() {
    for (float[][] channel : weights) {
      Rows.clear(channel);
    }
    Rows.clear(meanErrorPower);
    Rows.clear(meanResidualPower);
    turn = 0;
    skipsConstraint = false;
    processNoise.reset();
    expectGain(0);
  }
}
