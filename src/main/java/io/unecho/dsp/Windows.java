package io.unecho.dsp;

/** Window functions, and the low-pass filters made with them. */
public final class Windows {
  private Windows() {}

  /**
   * A Kaiser-windowed low-pass at {@code offset} samples from its centre.
   *
   * @param cutoff the half-amplitude frequency as a share of Nyquist
   */
  public static double lowPass(double offset, double cutoff, double halfWidth, double beta) {
    double position = offset / halfWidth;
    if (Math.abs(position) > 1) {
      return 0;
    }
    double sinc = offset == 0 ? cutoff : Math.sin(Math.PI * cutoff * offset) / (Math.PI * offset);
    return sinc * besselI0(beta * Math.sqrt(1 - position * position)) / besselI0(beta);
  }

  private static double besselI0(double x) {
    double sum = 1;
    double term = 1;
    for (int k = 1; term > 1e-12 * sum; k++) {
      term *= x * x / (4.0 * k * k);
      sum += term;
    }
    return sum;
  }
}
