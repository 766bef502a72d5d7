package io.unecho.offline.solve;

import io.unecho.dsp.kernel.Kernels;
import io.unecho.dsp.kernel.Rows;
import io.unecho.solver.Stft;
import io.unecho.solver.WeightedSolver;

/**
 * Measures the drift that is left in a span. One path fits 20 s only if the drift is right to a few
 * hundredths of a ppm, which is far more than the survey can tell.
 */
final class DriftSearch {
  /** The scan reaches this far each way. */
  private static final double REACH = 150e-6;

  /** Cross-spectra are summed over so many frames, in which the phase hardly turns. */
  private static final int GROUP = 8;

  /** Another drift must be this many times as coherent as the present one. */
  private static final double CLEARLY = 1.3;

  /** A correction must have this many standard deviations. */
  private static final double SIGNIFICANT = 5;

  /** Weights that were fitted to the wrong drift favour it, so a step falls short by this. */
  private static final double OVERSTEP = 1.4;

  private final Span span;
  private final int hop;
  private final Stft stft;
  private final float[] frequency;
  private final float[] micSpectrum;
  private final float[] spectrum;
  private final float[] inPhase;
  private final float[] quadrature;

  DriftSearch(Span span) {
    this.span = span;
    hop = span.hop;
    stft = new Stft(hop);
    frequency = new float[hop];
    for (int slot = 0; slot < hop; slot++) {
      frequency[slot] = stft.fft().frequencyAt(slot);
    }
    micSpectrum = new float[2 * hop];
    spectrum = new float[2 * hop];
    inPhase = new float[hop];
    quadrature = new float[hop];
  }

  /**
   * With no path known: the drift δ that makes Σ_f |Σ_t Φ(t, f) exp(jωδt)|² largest, where Φ is the
   * cross-spectrum's phase in the lower half of the band. It is 0 unless another is clear.
   */
  double scan() {
    int groups = (span.segments() + GROUP - 1) / GROUP;
    float[][] real = new float[hop / 2][groups];
    float[][] imaginary = new float[hop / 2][groups];
    for (int frame = 1; frame < span.segments(); frame++) {
      stft.analyse(span.far.segment(0, frame - 1), span.far.segment(0, frame), spectrum);
      crossWithMic(frame);
      for (int bin = 0; bin < real.length; bin++) {
        int slot = stft.fft().slotOf(bin);
        float re = inPhase[slot];
        float im = frequency[slot] < 0 ? -quadrature[slot] : quadrature[slot];
        float scale = 1 / (float) Math.sqrt(re * re + im * im + Float.MIN_NORMAL);
        real[bin][frame / GROUP] += scale * re;
        imaginary[bin][frame / GROUP] += scale * im;
      }
    }
    double step = 1.0 / (span.segments() * hop);
    double best = 0;
    double most = CLEARLY * coherence(real, imaginary, 0);
    for (int steps = (int) (REACH / step), i = -steps; i <= steps; i++) {
      double coherence = coherence(real, imaginary, i * step);
      best = coherence > most ? i * step : best;
      most = Math.max(most, coherence);
    }
    return best;
  }

  private static double coherence(float[][] real, float[][] imaginary, double drift) {
    double sum = 0;
    for (int bin = 0; bin < real.length; bin++) {
      double turn = Math.PI * (bin + 0.5) * drift * GROUP;
      float cos = (float) Math.cos(turn);
      float sin = (float) Math.sin(turn);
      float re = 0;
      float im = 0;
      for (int group = real[bin].length - 1; group >= 0; group--) {
        float turned = re * cos - im * sin + real[bin][group];
        im = re * sin + im * cos + imaginary[bin][group];
        re = turned;
      }
      sum += re * re + im * im;
    }
    return sum;
  }

  /**
   * With a path: a Gauss-Newton step. An echo D that is τ = a + δt late leaves the error −jωτD, so
   * δ is the slope of a weighted regression of τ on t. It is 0 unless that is significant.
   */
  double refine(WeightedSolver solver) {
    span.use(solver.path());
    float[][] echo = new float[2][hop];
    span.echo(0, echo[0]);
    double weight = Float.MIN_NORMAL;
    double time = 0;
    double timeSquared = 0;
    double late = 0;
    double lateByTime = 0;
    for (int frame = 1; frame < span.segments(); frame++) {
      span.echo(frame, echo[frame % 2]);
      stft.analyse(echo[1 - frame % 2], echo[frame % 2], spectrum);
      crossWithMic(frame);
      Rows.multiply(quadrature, frequency, quadrature);
      double seen = -Kernels.BEST.dot(quadrature, 0, solver.weights(frame), 0, hop) / hop;
      Kernels.BEST.weigh(spectrum, frequency, spectrum);
      stft.power(spectrum, inPhase);
      double information = Kernels.BEST.dot(inPhase, 0, solver.weights(frame), 0, hop);
      double at = (double) frame * hop;
      weight += information;
      time += information * at;
      timeSquared += information * at * at;
      late += seen;
      lateByTime += seen * at;
    }
    double variance = timeSquared - time * time / weight;
    double covariance = lateByTime - late * time / weight;
    boolean clear = variance > 0 && covariance * covariance > SIGNIFICANT * SIGNIFICANT * variance;
    return clear ? OVERSTEP * covariance / variance : 0;
  }

  private void crossWithMic(int frame) {
    stft.analyse(span.mic[frame - 1], span.mic[frame], micSpectrum);
    Kernels.BEST.crossPower(micSpectrum, spectrum, inPhase, quadrature);
  }
}
