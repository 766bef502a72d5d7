package io.unecho.lab;

import static io.unecho.report.Figures.significant;

import io.unecho.filter.AdaptiveFilter;
import io.unecho.filter.Memory;
import io.unecho.filter.Studies;
import io.unecho.report.Chart;
import io.unecho.theory.PrecisionBound;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** The simulations of Liavas and Regalia (1999). */
final class PrecisionExperiment {
  private static final int TAPS = 5;
  private static final int SAMPLES = 50_000;
  private static final int SETTLED = 2000;
  private static final PrecisionBound PAPER = new PrecisionBound(8.0467, 1.3913, 0.99);

  private PrecisionExperiment() {}

  static List<Finding> run(int seed) {
    double[] input = Series.gaussian(new Random(seed), SAMPLES, 0.1);
    input = Series.poles(Series.poles(Series.poles(input, 0.85), 1.4, -0.65), -0.8, -0.52);
    double[] twenty = accumulatedErrors(input, 20);
    double[] eleven = accumulatedErrors(input, 11);
    double worst = Arrays.stream(twenty).skip(SETTLED).max().orElseThrow();
    int explosion = Series.firstBeyond(eleven, SETTLED, PAPER.inverseNorm());
    Chart chart = new Chart("Accumulated error in P, log10 of its 1-norm", "samples");
    chart.add("20 bits", 0, 1, logarithms(twenty)).add("11 bits", 0, 1, logarithms(eleven));
    chart.add(
        "bound",
        Chart.Style.DASHED,
        new double[] {0, SAMPLES},
        Series.filled(2, Math.log10(PAPER.errorBound())));
    return List.of(
        new Finding(
                "RLS: the precision bound of Liavas and Regalia",
                "5 taps, lambda 0.99, the paper's AR(5) input, mantissas truncated to so many bits"
                    + " after the leading one. Our RLS computes P u and u'P apart.")
            .claim(
                "Precision from the paper's P and Phi",
                "1.3322e-06, 20 bits",
                "the same bits; no seed enters",
                significant(PAPER.precision()) + ", " + PAPER.mantissaBits() + " bits",
                PAPER.mantissaBits() == 20)
            .claim(
                "Error at 20 bits",
                "under 0.0021",
                "at every sample after " + SETTLED,
                "at most " + significant(worst),
                worst < PAPER.errorBound())
            .claim(
                "At 11 bits",
                "explosive divergence",
                "the error passes P",
                explosion < 0
                    ? "none in " + SAMPLES + " samples"
                    : "the error passes P itself at sample " + explosion,
                explosion >= 0)
            .plot(chart));
  }

  private static double[] logarithms(double[] values) {
    return Arrays.stream(values).map(value -> Math.min(6, Math.log10(value))).toArray();
  }

  /** The distance of the short filter's inverse covariance from that in double precision. */
  private static double[] accumulatedErrors(double[] input, int bits) {
    Memory memory = new Memory(PAPER.forgetting(), 0.2);
    AdaptiveFilter exact = AdaptiveFilter.rls(TAPS, memory);
    AdaptiveFilter cut = Studies.shortRls(TAPS, memory, bits + 1, true);
    double[][] difference = new double[TAPS][TAPS];
    double[] errors = new double[input.length];
    for (int n = 0; n < input.length; n++) {
      cut.filter(input[n]);
      exact.filter(Studies.regressor(cut)[0]);
      for (int i = 0; i < TAPS * TAPS; i++) {
        difference[i / TAPS][i % TAPS] =
            Studies.inverseCovariance(cut)[i / TAPS][i % TAPS]
                - Studies.inverseCovariance(exact)[i / TAPS][i % TAPS];
      }
      errors[n] = PrecisionBound.norm(difference);
    }
    return errors;
  }
}
