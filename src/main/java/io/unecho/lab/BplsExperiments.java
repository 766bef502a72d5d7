package io.unecho.lab;

import static io.unecho.report.Figures.fixed;
import static io.unecho.report.Figures.significant;

import io.unecho.filter.AdaptiveFilter;
import io.unecho.filter.Memory;
import io.unecho.filter.Studies;
import io.unecho.report.Chart;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The finite-precision studies of Wang and Nakayama (1997) and of Ikeda, Wang and Nakayama (1997).
 */
final class BplsExperiments {
  private static final double FORGETTING = 0.95;
  private static final int EQUALISER_TAPS = 11;

  /** Table 1: mantissa bits with the sign, and each algorithm's error. NaN is "unstable". */
  private static final int[] BITS = {54, 16, 15, 8, 6, 4};

  private static final double[] PAPER_BPLS = {
    0.001341, 0.001377, 0.001393, 0.001853, 0.013333, 0.799498
  };
  private static final double[] PAPER_RLS = {
    0.001341, 0.001904, Double.NaN, Double.NaN, Double.NaN, Double.NaN
  };

  /** A figure within this factor of the paper's agrees with it. */
  private static final int AGREEING_FACTOR = 5;

  private BplsExperiments() {}

  /**
   * An equaliser's mean squared error, NaN if it was unstable, and its conversion factor's range.
   */
  private record Equalised(double error, DoubleSummaryStatistics conversion) {
    boolean inRange() {
      return conversion.getMin() >= 0 && conversion.getMax() <= 1;
    }

    String range() {
      return Double.isFinite(conversion.getSum())
          ? significant(conversion.getMin()) + " to " + significant(conversion.getMax())
          : "overflows";
    }
  }

  static List<Finding> equaliser(double[] speech, int seed) {
    Random random = new Random(seed);
    double[] sent = Series.unitPower(speech);
    double side = (1 + Math.cos(2 * Math.PI / 3.5)) / 2;
    double[] received = Series.withNoise(Series.zeros(sent, 0, side, 1, side), random, 0.001);
    double[] desired = Series.zeros(sent, 0, 0, 0, 0, 0, 0, 0, 1);
    Finding finding =
        new Finding(
            "RLS against BPLS in an equaliser (Table 1)",
            "11 taps, W = 3.5, lambda 0.95, delta 0.1. Our sample speech at 8 kHz stands in for the"
                + " paper's. Mantissa bits include the sign.");
    Equalised[] bpls = new Equalised[BITS.length];
    Equalised[] rls = new Equalised[BITS.length];
    for (int i = 0; i < BITS.length; i++) {
      bpls[i] =
          equalise(
              Studies.shortBpls(EQUALISER_TAPS, new Memory(FORGETTING, 0.1), BITS[i] - 1),
              received,
              desired);
      rls[i] =
          equalise(
              Studies.shortRls(EQUALISER_TAPS, new Memory(FORGETTING, 10), BITS[i] - 1, false),
              received,
              desired);
      String precision = i == 0 ? "double precision" : BITS[i] + " bits";
      claimError(finding, "BPLS, " + precision, PAPER_BPLS[i], bpls[i].error);
      claimError(finding, "RLS, " + precision, PAPER_RLS[i], rls[i].error);
    }
    finding.claim(
        "Conversion factor, BPLS, 4 bits",
        "stays within 0 to 1",
        "at every sample",
        bpls[5].range(),
        bpls[5].inRange());
    finding.claim(
        "Conversion factor, RLS, 15 bits",
        "leaves 0 to 1",
        "at some sample",
        rls[2].range(),
        !rls[2].inRange());
    finding.claim(
        "Conversion factor, RLS, 8 bits",
        "leaves 0 to 1",
        "at some sample",
        rls[3].range(),
        !rls[3].inRange());
    double[] bits = Arrays.stream(BITS).skip(1).asDoubleStream().toArray();
    return List.of(
        finding.plot(
            new Chart("Mean squared error where stable, dB", "mantissa bits")
                .add("BPLS", Chart.Style.LINE, bits, errorsDb(bpls))
                .add("RLS", Chart.Style.DOTS, bits, errorsDb(rls))));
  }

  private static double[] errorsDb(Equalised[] runs) {
    return Arrays.stream(runs).skip(1).mapToDouble(run -> 10 * Math.log10(run.error)).toArray();
  }

  private static void claimError(Finding finding, String what, double paper, double ours) {
    boolean agrees =
        Double.isNaN(paper)
            ? Double.isNaN(ours)
            : Math.abs(Math.log(ours / paper)) < Math.log(AGREEING_FACTOR);
    finding.claim(
        what,
        Double.isNaN(paper) ? "unstable" : fixed(paper, 6),
        Double.isNaN(paper)
            ? "an error over the signal's"
            : "within a factor of " + AGREEING_FACTOR,
        Double.isNaN(ours) ? "unstable" : fixed(ours, 6),
        agrees);
  }

  /** A run is unstable if its error is larger than the signal. */
  private static Equalised equalise(AdaptiveFilter filter, double[] received, double[] desired) {
    DoubleSummaryStatistics conversion = new DoubleSummaryStatistics();
    double[] errors = new double[received.length];
    for (int n = 0; n < errors.length; n++) {
      errors[n] = filter.update(received[n], desired[n]);
      conversion.accept(1 / (1 + filter.leverage()));
    }
    double error = Series.power(errors, errors.length / 4, errors.length);
    return new Equalised(error < 1 ? error : Double.NaN, conversion);
  }

  static List<Finding> eigenvalues(int seed) {
    Finding finding =
        new Finding(
            "BPLS: eigenvalues of the mean transition matrix",
            "10 taps, a 3-bit mantissa, the paper's AR(2) input, lambda 0.95, delta 10, mean of 50"
                + " runs.");
    Chart chart = new Chart("Eigenvalues, imaginary part", "real part");
    for (int time : new int[] {15, 50}) {
      EigenDecomposition eigen = new EigenDecomposition(meanTransition(seed, time));
      double[] re = eigen.getRealEigenvalues();
      double[] im = eigen.getImagEigenvalues();
      DoubleSummaryStatistics sizes =
          IntStream.range(0, re.length)
              .mapToDouble(i -> Math.hypot(re[i], im[i]))
              .summaryStatistics();
      finding.claim(
          "Magnitudes at n = " + time,
          "under 1, around 0.95",
          "all under 1",
          fixed(sizes.getMin(), 3) + " to " + fixed(sizes.getMax(), 3),
          sizes.getMax() < 1);
      chart.add("n = " + time, Chart.Style.DOTS, re, im);
    }
    double[] heights = IntStream.rangeClosed(-10, 10).mapToDouble(i -> i / 100.0).toArray();
    return List.of(
        finding.plot(
            chart.add(
                "unit circle",
                Chart.Style.DASHED,
                Arrays.stream(heights).map(y -> Math.sqrt(1 - y * y)).toArray(),
                heights)));
  }

  /** The mean of I - k u'. */
  private static RealMatrix meanTransition(int seed, int time) {
    int taps = 10;
    int runs = 50;
    Random random = new Random(seed);
    RealMatrix mean = MatrixUtils.createRealIdentityMatrix(taps);
    for (int run = 0; run < runs; run++) {
      AdaptiveFilter filter = Studies.shortBpls(taps, new Memory(FORGETTING, 10), 3);
      double[] input =
          Series.poles(
              Series.gaussian(random, time, 1), 2 * 0.82 * Math.cos(Math.PI / 4), -0.82 * 0.82);
      Series.errors(filter, input, input);
      mean =
          mean.subtract(
              new ArrayRealVector(Studies.kalmanGain(filter))
                  .outerProduct(new ArrayRealVector(Studies.regressor(filter)))
                  .scalarMultiply(1.0 / runs));
    }
    return mean;
  }
}
