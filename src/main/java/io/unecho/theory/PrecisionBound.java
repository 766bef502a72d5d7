package io.unecho.theory;

import io.unecho.filter.AdaptiveFilter;
import io.unecho.filter.Memory;
import io.unecho.filter.Studies;
import java.util.Arrays;

/**
 * The word length that keeps conventional RLS stable on a stationary signal: section IV-A of Liavas
 * and Regalia (1999).
 *
 * @param inverseNorm their P: a bound on the 1-norm of the inverse covariance
 * @param regressorNorm their Phi: a bound on the 1-norm of the regressor
 */
public record PrecisionBound(double inverseNorm, double regressorNorm, double forgetting) {
  /** Measures both norms by running RLS on the signal, once a quarter of it has passed. */
  public static PrecisionBound of(float[] signal, int taps, double forgetting) {
    AdaptiveFilter rls = AdaptiveFilter.rls(taps, new Memory(forgetting, 1e-2));
    double inverseNorm = 0;
    double regressorNorm = 0;
    for (int n = 0; n < signal.length; n++) {
      rls.filter(signal[n]);
      if (n >= signal.length / 4) {
        inverseNorm = Math.max(inverseNorm, norm(Studies.inverseCovariance(rls)));
        regressorNorm = Math.max(regressorNorm, norm(Studies.regressor(rls)));
      }
    }
    return new PrecisionBound(inverseNorm, regressorNorm, forgetting);
  }

  /** The 1-norm of a symmetric matrix. */
  public static double norm(double[][] matrix) {
    return Arrays.stream(matrix).mapToDouble(PrecisionBound::norm).max().orElseThrow();
  }

  private static double norm(double[] vector) {
    double sum = 0;
    for (double value : vector) {
      sum += Math.abs(value);
    }
    return sum;
  }

  /** Their rho: the bound on the accumulated error in the inverse covariance. */
  public double errorBound() {
    double squared = regressorNorm * regressorNorm;
    double share = forgetting * (1 - forgetting) * squared / alpha();
    // This is 1 - sqrt(1 / (1 + share)), in a form that does not cancel.
    return forgetting / squared * -Math.expm1(-Math.log1p(share) / 2);
  }

  /** Their epsilon: the relative precision that guarantees the bound. */
  public double precision() {
    double rho = errorBound();
    double room =
        forgetting * (1 - forgetting) * (forgetting - regressorNorm * regressorNorm * rho);
    return (1 - forgetting) / inverseNorm * (rho - alpha() * rho * rho / room);
  }

  public int mantissaBits() {
    return (int) Math.ceil(-Math.log(precision()) / Math.log(2));
  }

  private double alpha() {
    double squared = regressorNorm * regressorNorm;
    return squared * ((1 - forgetting) * inverseNorm * squared + 3 - 2 * forgetting);
  }
}
