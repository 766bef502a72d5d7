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
 * Dividing each cell by C + 1 / σ² preconditions the solver. A stereo far end's two channels are
 * alike, so there a 2 by 2 matrix is inverted, with their cross-power in place of |X|² off its
 * diagonal.
 */
final class PathPrior {
  /** The least C σ², from which a cell can still grow. */
  private static final float LEAST = 0.1f;

  /** A variance is learned from so many bins on each side. */
  private static final int SMOOTHED_BINS = 8;

  /** Keeps a band that the far end never played in from having no curvature at all. */
  private static final float FLAT = 1e-4f;

  /** The cross term is scaled by this, so that equal channels still have an inverse. */
  private static final float MOST_ALIKE = 0.999f;

  private static final int CROSS = 2;

  private final FarEnd far;
  private final Stft stft;

  /** By term and frame, then bin. Frame p spans the partitions p − 1 and p. */
  private final float[][][] curvature;

  private final float[][][] precision;
  private final float[][][] posterior;

  /** By term, the far end's newest frames, newest first. */
  private final float[][][] farPower;

  /** The entries of a cell's matrix: one, or two and their cross term. */
  private final int terms;

  private final float[][] spectra;
  private final float[] spectrum;
  private final float[] crossed;
  private final float[] silence;
  private final float[] spill;
  private final float[] power;
  private final float[] decided;

  private int frames;

  PathPrior(FarEnd far, Stft stft) {
    this.far = far;
    this.stft = stft;
    frames = far.partitions + 1;
    terms = 2 * far.channels - 1;
    curvature = new float[terms][frames][far.hop];
    precision = new float[far.channels][frames][far.hop];
    posterior = new float[terms][frames][far.hop];
    farPower = new float[terms][frames][far.hop];
    spectra = new float[far.channels][2 * far.hop];
    spectrum = new float[2 * far.hop];
    crossed = new float[2 * far.hop];
    silence = new float[far.hop];
    spill = new float[far.hop];
    power = new float[far.hop];
    decided = new float[far.hop];
  }

  /** Begins to sum the curvature of so many partitions, for the frames after this one. */
  void restart(int partitions, int frame) {
    frames = partitions + 1;
    for (float[][] term : curvature) {
      for (int p = 0; p < frames; p++) {
        Rows.clear(term[p]);
      }
    }
    for (int earlier = frame - partitions + 1; earlier <= frame; earlier++) {
      pushFar(earlier);
    }
  }

  void add(int frame, float[] weights) {
    pushFar(frame);
    for (int term = 0; term < terms; term++) {
      for (int p = 0; p < frames; p++) {
        Kernels.BEST.productAdd(farPower[term][p], weights, curvature[term][p]);
      }
    }
  }

  private void pushFar(int frame) {
    for (float[][] recent : farPower) {
      float[] oldest = recent[frames - 1];
      System.arraycopy(recent, 0, recent, 1, frames - 1);
      recent[0] = oldest;
    }
    for (int channel = 0; channel < far.channels; channel++) {
      stft.analyse(far.segment(channel, frame - 1), far.segment(channel, frame), spectra[channel]);
      Kernels.BEST.power(spectra[channel], farPower[channel][0]);
    }
    if (terms > CROSS) {
      Kernels.BEST.crossPower(spectra[0], spectra[1], farPower[CROSS][0], spill);
    }
  }

  /** With the curvature summed: expects a path of this power gain, in any cell. */
  void expectGain(float gain) {
    for (int p = 0; p < frames; p++) {
      for (int channel = 0; channel < far.channels; channel++) {
        levelCurvature(channel, p);
        Arrays.fill(precision[channel][p], far.hop / gain);
      }
      invert(p);
    }
  }

  /** With the curvature summed: learns the variances from the path that the last ones gave. */
  void learn(float[][] path) {
    for (int p = 0; p < frames; p++) {
      for (int channel = 0; channel < far.channels; channel++) {
        levelCurvature(channel, p);
        learn(path, channel, p);
      }
      invert(p);
    }
  }

  private void learn(float[][] path, int channel, int p) {
    float[] data = curvature[channel][p];
    analyse(path, channel, p);
    stft.power(spectra[channel], power);
    // Each bin counts by γ², so that those which the data does not decide have no say.
    Rows.add(data, precision[channel][p], decided);
    Kernels.BEST.divide(data, decided, 0, decided);
    Rows.multiply(decided, decided, decided);
    float[] scatter = spill;
    Kernels.BEST.divide(decided, data, 0, scatter);
    Rows.subtract(power, scatter, power);
    stft.smooth(power, SMOOTHED_BINS);
    stft.smooth(scatter, SMOOTHED_BINS);
    stft.smooth(decided, SMOOTHED_BINS);
    Rows.scale(scatter, LEAST);
    Kernels.BEST.max(power, scatter, power);
    Kernels.BEST.divide(decided, power, Float.MIN_NORMAL, precision[channel][p]);
  }

  private void levelCurvature(int channel, int p) {
    float[] data = curvature[channel][p];
    Rows.map(1, data, FLAT * Rows.sum(data) / data.length + 1, data);
  }

  private void invert(int p) {
    for (int channel = 0; channel < far.channels; channel++) {
      Rows.add(curvature[channel][p], precision[channel][p], power);
      Rows.invert(power, 0, posterior[channel][p]);
    }
    for (int bin = 0; terms > CROSS && bin < far.hop; bin++) {
      float cross = MOST_ALIKE * curvature[CROSS][p][bin];
      float first = cross * posterior[0][p][bin];
      float scale = 1 / (1 - first * cross * posterior[1][p][bin]);
      posterior[0][p][bin] *= scale;
      posterior[1][p][bin] *= scale;
      posterior[CROSS][p][bin] = -first * posterior[1][p][bin];
    }
  }

  /** {@code out} = the gradient of half the penalty Σ |H|² / σ². */
  void penalise(float[][] path, float[][] out) {
    weigh(path, precision, out);
  }

  void precondition(float[][] gradient, float[][] out) {
    weigh(gradient, posterior, out);
  }

  private void weigh(float[][] path, float[][][] weights, float[][] out) {
    for (int p = 0; p < frames; p++) {
      for (int channel = 0; channel < far.channels; channel++) {
        analyse(path, channel, p);
      }
      for (int channel = 0; channel < far.channels; channel++) {
        Kernels.BEST.weigh(spectra[channel], weights[channel][p], spectrum);
        if (weights.length > CROSS) {
          Kernels.BEST.weigh(spectra[1 - channel], weights[CROSS][p], crossed);
          Rows.add(spectrum, crossed, spectrum);
        }
        stft.overlapAdd(spectrum, row(out, channel, p - 1, spill), row(out, channel, p, spill));
      }
    }
  }

  private void analyse(float[][] path, int channel, int p) {
    stft.analyse(
        row(path, channel, p - 1, silence), row(path, channel, p, silence), spectra[channel]);
  }

  private float[] row(float[][] path, int channel, int p, float[] outside) {
    return p < 0 || p == frames - 1 ? outside : path[channel * far.partitions + p];
  }
}
