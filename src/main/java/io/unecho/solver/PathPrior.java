package io.unecho.solver;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import java.util.Arrays;

/**
 * What is expected of a path before the data: each cell (p, f) of its own spectrogram is Gaussian,
 * with a variance σ² that is learned from the last solution, as in sparse Bayesian learning. Lags
 * and bands that hold no echo then shrink to nothing, and add no noise.
 *
 * <pre>
 * C(p, f) = Σ |X(t − p, f)|² / v(t, f)      the diagonal of the data's curvature
 * γ       = C σ² / (1 + C σ²)               the share of a cell that the data decides
 * σ²      = |H|² / γ² − 1 / C               averaged over neighbouring bins
 * </pre>
 *
 * Dividing each cell by C + 1 / σ² preconditions the solver.
 */
final class PathPrior {
  /** The least C σ², from which a cell can still grow. */
  private static final float LEAST = 0.1f;

  /** A variance is learned from so many bins on each side. */
  private static final int SMOOTHED_BINS = 8;

  /** Keeps a band that the far end never played in from having no curvature at all. */
  private static final float FLAT = 1e-4f;

  private final FarEnd far;
  private final Stft stft;
  private final int frames;

  /** By channel and frame, then bin. Frame p spans the partitions p − 1 and p. */
  private final float[][][] curvature;

  private final float[][][] precision;
  private final float[][][] posterior;

  /** By channel, the far end's newest frames, newest first. */
  private final float[][][] farPower;

  private final float[] spectrum;
  private final float[] silence;
  private final float[] spill;
  private final float[] power;
  private final float[] decided;

  PathPrior(FarEnd far, Stft stft) {
    this.far = far;
    this.stft = stft;
    frames = far.partitions + 1;
    curvature = new float[far.channels][frames][far.hop];
    precision = new float[far.channels][frames][far.hop];
    posterior = new float[far.channels][frames][far.hop];
    farPower = new float[far.channels][frames][far.hop];
    spectrum = new float[2 * far.hop];
    silence = new float[far.hop];
    spill = new float[far.hop];
    power = new float[far.hop];
    decided = new float[far.hop];
  }

  /** Begins to sum the curvature, for the frames after this one. */
  void restart(int frame) {
    for (int channel = 0; channel < far.channels; channel++) {
      Rows.clear(curvature[channel]);
    }
    for (int earlier = frame - far.partitions + 1; earlier <= frame; earlier++) {
      pushFar(earlier);
    }
  }

  void add(int frame, float[] weights) {
    pushFar(frame);
    for (int channel = 0; channel < far.channels; channel++) {
      for (int p = 0; p < frames; p++) {
        Kernels.BEST.productAdd(farPower[channel][p], weights, curvature[channel][p]);
      }
    }
  }

  private void pushFar(int frame) {
    for (int channel = 0; channel < far.channels; channel++) {
      float[][] recent = farPower[channel];
      float[] newest = recent[frames - 1];
      System.arraycopy(recent, 0, recent, 1, frames - 1);
      recent[0] = newest;
      stft.analyse(far.segment(channel, frame - 1), far.segment(channel, frame), spectrum);
      Kernels.BEST.power(spectrum, newest);
    }
  }

  /** With the curvature summed: expects a path of this power gain, in any cell. */
  void expectGain(float gain) {
    for (int channel = 0; channel < far.channels; channel++) {
      for (int p = 0; p < frames; p++) {
        levelCurvature(channel, p);
        Arrays.fill(precision[channel][p], far.hop / gain);
        updatePosterior(channel, p);
      }
    }
  }

  /** With the curvature summed: learns the variances from the path that the last ones gave. */
  void learn(float[][] path) {
    for (int channel = 0; channel < far.channels; channel++) {
      for (int p = 0; p < frames; p++) {
        levelCurvature(channel, p);
        float[] data = curvature[channel][p];
        analyse(path, channel, p);
        stft.power(spectrum, power);
        // Each bin counts by γ², so that those which the data does not decide have no say.
        Rows.add(data, precision[channel][p], decided);
        Kernels.BEST.divide(data, decided, 0, decided);
        Rows.multiply(decided, decided, decided);
        Kernels.BEST.divide(decided, data, 0, spill);
        Kernels.BEST.addScaled(power, 0, -1, spill, 0, power.length);
        stft.smooth(power, SMOOTHED_BINS);
        stft.smooth(spill, SMOOTHED_BINS);
        stft.smooth(decided, SMOOTHED_BINS);
        Rows.scale(spill, LEAST);
        Kernels.BEST.max(power, spill, power);
        Kernels.BEST.divide(decided, power, Float.MIN_NORMAL, precision[channel][p]);
        updatePosterior(channel, p);
      }
    }
  }

  private void levelCurvature(int channel, int p) {
    float[] data = curvature[channel][p];
    Rows.map(1, data, FLAT * Rows.sum(data) / data.length + 1, data);
  }

  private void updatePosterior(int channel, int p) {
    Rows.add(curvature[channel][p], precision[channel][p], power);
    Rows.invert(power, 0, posterior[channel][p]);
  }

  /** {@code out} = the gradient of half the penalty Σ |H|² / σ². */
  void penalise(float[][] path, float[][] out) {
    weigh(path, precision, out);
  }

  void precondition(float[][] gradient, float[][] out) {
    weigh(gradient, posterior, out);
  }

  private void weigh(float[][] path, float[][][] weights, float[][] out) {
    for (int channel = 0; channel < far.channels; channel++) {
      for (int p = 0; p < frames; p++) {
        analyse(path, channel, p);
        Kernels.BEST.weigh(spectrum, weights[channel][p], spectrum);
        stft.overlapAdd(spectrum, row(out, channel, p - 1, spill), row(out, channel, p, spill));
      }
    }
  }

  private void analyse(float[][] path, int channel, int p) {
    stft.analyse(row(path, channel, p - 1, silence), row(path, channel, p, silence), spectrum);
  }

  private float[] row(float[][] path, int channel, int p, float[] outside) {
    return p < 0 || p == far.partitions ? outside : path[channel * far.partitions + p];
  }
}
