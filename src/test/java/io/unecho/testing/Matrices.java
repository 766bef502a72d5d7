package io.unecho.testing;

/** Dense linear algebra for oracles: slow and plain. */
public final class Matrices {
  private Matrices() {}

  /** Solves a x = b by Gaussian elimination with partial pivoting. */
  public static double[] solve(double[][] a, double[] b) {
    int n = b.length;
    double[][] rows = new double[n][n + 1];
    for (int i = 0; i < n; i++) {
      System.arraycopy(a[i], 0, rows[i], 0, n);
      rows[i][n] = b[i];
    }
    for (int column = 0; column < n; column++) {
      for (int i = column + 1; i < n; i++) {
        if (Math.abs(rows[i][column]) > Math.abs(rows[column][column])) {
          double[] larger = rows[i];
          rows[i] = rows[column];
          rows[column] = larger;
        }
      }
      for (int i = 0; i < n; i++) {
        double factor = i == column ? 0 : rows[i][column] / rows[column][column];
        for (int j = column; j <= n; j++) {
          rows[i][j] -= factor * rows[column][j];
        }
      }
    }
    double[] x = new double[n];
    for (int i = 0; i < n; i++) {
      x[i] = rows[i][n] / rows[i][i];
    }
    return x;
  }

  /** a = kept a + weight u u'. */
  public static void fadeAndAdd(double[][] a, double kept, double weight, double[] u) {
    for (int i = 0; i < u.length; i++) {
      for (int j = 0; j < u.length; j++) {
        a[i][j] = kept * a[i][j] + weight * u[i] * u[j];
      }
    }
  }

  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** [x(t), x(t - 1), ...], with zeros before the signal's start. */
  public static double[] regressor(float[] x, int t, int length) {
    double[] u = new double[length];
    for (int i = 0; i < length && i <= t; i++) {
      u[i] = x[t - i];
    }
    return u;
  }
}
