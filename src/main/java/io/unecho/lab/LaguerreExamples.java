package io.unecho.lab;

import static io.unecho.report.Figures.decibels;

import io.unecho.filter.AdaptiveFilter;
import io.unecho.filter.Memory;
import io.unecho.g168.CompositeSource;
import io.unecho.g168.Hybrid;
import io.unecho.report.Chart;
import io.unecho.theory.Bisection;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The three examples of Merched and Sayed (2001). */
final class LaguerreExamples {
  private static final int ERLE_WINDOW = 6000;
  private static final int MOST_TAPS = 512;

  private LaguerreExamples() {}

  static List<Finding> run(int seed) {
    return List.of(slowSystem(seed), linePath(seed), tapsNeeded(seed));
  }

  private static Finding slowSystem(int seed) {
    Memory memory = new Memory(0.999, 1);
    UnaryOperator<double[]> system =
        input ->
            Series.poles(
                Series.poles(
                    Series.poles(Series.zeros(input, 0, 0.0017, 0.0017 * 0.673), 0.368), 0.819),
                0.995);
    double[] laguerre = learningCurve(seed, system, () -> laguerre(6, 0.95, memory));
    double[] slower = learningCurve(seed, system, () -> laguerre(6, 0.98, memory));
    double[] fir = learningCurve(seed, system, () -> AdaptiveFilter.ftf(500, memory));
    Finding finding =
        new Finding(
            "Laguerre, example 1: 6 taps against 500",
            "The paper's G(z), SNR 50 dB, pole 0.95, lambda 0.999, mean of 12 runs a seed. Its"
                + " coloured noise stands in as noise through a pole at 0.5.");
    claimLower(finding, "Pole 0.95", "Laguerre converges faster", laguerre, fir, 100, 500);
    claimLower(finding, "Pole 0.95", "Laguerre ends lower", laguerre, fir, 4000, 5000);
    claimLower(finding, "Pole 0.98", "Laguerre ends lower", slower, fir, 4000, 5000);
    return finding.plot(
        new Chart("Mean squared error over the output's power, dB", "samples")
            .add("Laguerre at 0.98", 0, 25, Series.curveDb(slower, 25))
            .add("Laguerre, 6 taps", 0, 25, Series.curveDb(laguerre, 25))
            .add("FIR, 500 taps", 0, 25, Series.curveDb(fir, 25)));
  }

  private static Finding linePath(int seed) {
    Memory memory = new Memory(1, 1e-2);
    double[] path = hybrid(seed);
    UnaryOperator<double[]> system = input -> Series.zeros(input, path);
    double[] laguerre = learningCurve(seed, system, () -> laguerre(50, 0.7, memory));
    double[] brighter = learningCurve(seed, system, () -> laguerre(50, 0.2, memory));
    double[] fir = learningCurve(seed, system, () -> AdaptiveFilter.ftf(200, memory));
    Finding finding =
        new Finding(
            "Laguerre, example 2: 50 taps against 200",
            "Seed k takes G.168's path mk in place of the paper's, which is only drawn. Input and"
                + " noise are those of example 1, and lambda is 1.");
    String paper = "Laguerre cancels better at first";
    claimLower(finding, "Pole 0.7", paper, laguerre, fir, 50, 200);
    claimLower(finding, "Pole 0.2", paper, brighter, fir, 50, 200);
    return finding.plot(
        new Chart("Mean squared error over the output's power, dB", "samples")
            .add("Laguerre at 0.2", 0, 10, Series.curveDb(Arrays.copyOf(brighter, 1000), 10))
            .add("Laguerre at 0.7", 0, 10, Series.curveDb(Arrays.copyOf(laguerre, 1000), 10))
            .add("FIR, 200 taps", 0, 10, Series.curveDb(Arrays.copyOf(fir, 1000), 10)));
  }

  private static AdaptiveFilter laguerre(int taps, double pole, Memory memory) {
    return AdaptiveFilter.laguerre(Series.filled(taps, pole), memory);
  }

  private static double[] hybrid(int model) {
    return Series.of(new Hybrid(model, 6, 0).response(false));
  }

  private static void claimLower(
      Finding finding,
      String pole,
      String paper,
      double[] laguerre,
      double[] fir,
      int from,
      int to) {
    double ours = Series.powerDb(laguerre, from, to);
    double rival = Series.powerDb(fir, from, to);
    finding.claim(
        pole + ", samples " + from + " to " + to,
        paper,
        "under FIR's and under 0 dB",
        decibels(ours) + " against FIR's " + decibels(rival),
        ours < Math.min(0, rival));
  }

  /** The RMS error over the runs at each sample, over that of the system's output. */
  private static double[] learningCurve(
      int seed, UnaryOperator<double[]> system, Supplier<AdaptiveFilter> filters) {
    int runs = 12;
    double[] squares = new double[5000];
    Random random = new Random(seed);
    for (int run = 0; run < runs; run++) {
      double[] input = Series.poles(Series.gaussian(random, squares.length, 1), 0.5);
      double[] output = system.apply(input);
      double power = Series.power(output, 0, output.length);
      double[] errors =
          Series.errors(filters.get(), input, Series.withNoise(output, random, 1e-5 * power));
      Arrays.setAll(squares, n -> squares[n] + errors[n] * errors[n] / (runs * power));
    }
    return Arrays.stream(squares).map(Math::sqrt).toArray();
  }

  private static Finding tapsNeeded(int seed) {
    double[] far = Series.of(CompositeSource.SINGLE_TALK.at(-10, 3.5));
    double[] echo = Series.zeros(far, hybrid(seed));
    Memory memory = new Memory(1, 1e-4);
    int nlms = fewestTaps(taps -> AdaptiveFilter.nlms(taps, 1e-4), far, echo);
    double[] poles = {0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7};
    double[] needed =
        Arrays.stream(poles)
            .map(pole -> fewestTaps(taps -> laguerre(taps, pole, memory), far, echo))
            .toArray();
    int best =
        IntStream.range(0, poles.length)
            .boxed()
            .min(Comparator.comparingDouble(i -> needed[i]))
            .orElseThrow();
    double atPapersPole = needed[poles.length - 1];
    return new Finding(
            "Laguerre, example 3: taps for 45 dB",
            "Composite source signal, lambda 1, ERLE over the last 6000 samples of 3.5 s. Seed k"
                + " takes G.168's path mk in place of the paper's.")
        .claim(
            "FIR RLS and NLMS",
            "174 and 174",
            "within 20% of each other",
            (int) needed[0] + " and " + nlms,
            nlms <= MOST_TAPS && Math.abs(nlms - needed[0]) < 0.2 * nlms)
        .claim(
            "Laguerre at pole 0.7",
            "50, far fewer than FIR",
            "fewer than FIR",
            String.valueOf((int) atPapersPole),
            atPapersPole < needed[0])
        .claim(
            "Laguerre at its best pole",
            "fewer than FIR",
            "fewer than FIR",
            (int) needed[best] + " at pole " + poles[best],
            needed[best] < needed[0])
        .plot(new Chart("Taps for 45 dB", "pole").add("taps", Chart.Style.LINE, poles, needed));
  }

  private static int fewestTaps(IntFunction<AdaptiveFilter> filters, double[] far, double[] echo) {
    int from = far.length - ERLE_WINDOW;
    return Bisection.least(
        MOST_TAPS,
        taps ->
            Series.powerDb(echo, from, far.length)
                    - Series.powerDb(
                        Series.errors(filters.apply(taps), far, echo), from, far.length)
                >= 45);
  }
}
