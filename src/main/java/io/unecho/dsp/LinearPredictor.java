package io.unecho.dsp;

import io.unecho.dsp.kernel.Kernels;
import java.util.Arrays;

/** A least-squares forward predictor, fitted to an exponentially weighted autocorrelation. */
public final class LinearPredictor {
  /** Keeps silence from dividing by zero, and the sums from turning denormal. */
  private static final double ENERGY_FLOOR = 1e-20;

  private final int order;
  private final double loading;
  private final double[] autocorrelation;
  private final double[] solution;
  private final float[] errorFilter;
  private final float[] reversed;
  private final float[] products;

  /** {@code loading} is the share of the signal's power that is added to the diagonal. */
  public LinearPredictor(int order, double loading) {
    this.order = order;
    this.loading = loading;
    autocorrelation = new double[order + 1];
    solution = new double[order + 1];
    errorFilter = new float[order + 1];
    products = new float[order + 1];
    reversed = new float[order + 1];
    clear();
  }

  /** Multiplies the past's weight by {@code kept}, then adds the newest {@code count} samples. */
  public void observe(SampleHistory signal, int count, double kept) {
    float[] samples = signal.samples();
    int at = signal.end() - count;
    double keep = autocorrelation[0] > ENERGY_FLOOR ? kept : 0;
    Kernels.BEST.correlate(samples, at, count, samples, at - order, products, 0, order + 1);
    for (int lag = 0; lag <= order; lag++) {
      autocorrelation[lag] = keep * autocorrelation[lag] + products[order - lag];
    }
  }

  /** The weighted energy of all that was observed. */
  public double energy() {
    return autocorrelation[0];
  }

  /** Solves the normal equations by Levinson's recursion. Until then the predictor is held. */
  public void fit() {
    Arrays.fill(solution, 0);
    solution[0] = 1;
    double error = autocorrelation[0] * (1 + loading) + ENERGY_FLOOR;
    for (int m = 1; m <= order; m++) {
      double sum = 0;
      for (int i = 0; i < m; i++) {
        sum += solution[i] * autocorrelation[m - i];
      }
      double reflection = -sum / error;
      // After a sudden onset the sums need not be positive definite: stay at the lower order.
      if (Math.abs(reflection) >= 1) {
        break;
      }
      for (int i = 0; 2 * i <= m; i++) {
        double low = solution[i];
        double high = solution[m - i];
        solution[i] = low + reflection * high;
        solution[m - i] = high + reflection * low;
      }
      error *= 1 - reflection * reflection;
    }
    for (int i = 0; i <= order; i++) {
      errorFilter[i] = (float) solution[i];
      reversed[order - i] = errorFilter[i];
    }
  }

  /** The prediction error filter: 1, then the negated predictor. */
  public float[] errorFilter() {
    return errorFilter;
  }

  /** Writes the prediction errors of {@code count} samples, reading the order's worth before. */
  public void whiten(float[] in, int inAt, float[] out, int outAt, int count) {
    Kernels.BEST.correlate(reversed, 0, order + 1, in, inAt - order, out, outAt, count);
  }

  /** Forgets the signal. */
  public void clear() {
    Arrays.fill(autocorrelation, 0);
    fit();
  }
}
