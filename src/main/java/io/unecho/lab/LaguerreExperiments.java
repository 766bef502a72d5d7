package io.unecho.lab;

import static io.unecho.report.Figures.decibels;

import io.unecho.filter.AdaptiveFilter;
import io.unecho.filter.Memory;
import io.unecho.filter.Rescue;
import io.unecho.filter.Studies;
import io.unecho.g168.CompositeSource;
import io.unecho.g168.Hybrid;
import io.unecho.report.Chart;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The simulations of Merched and Sayed (2001). */
final class LaguerreExperiments {
  private static final int ERLE_WINDOW = 6000;
  private static final int MOST_TAPS = 512;

  private LaguerreExperiments() {}

  static List<Finding> run() {
    return List.of(slowSystem(), tapsNeeded(), rescues(), rotations());
  }

  private static Finding slowSystem() {
    Memory memory = new Memory(0.999, 1);
    double[] laguerre =
        learningCurve(() -> AdaptiveFilter.laguerre(Series.filled(6, 0.95), memory));
    double[] slower = learningCurve(() -> AdaptiveFilter.laguerre(Series.filled(6, 0.98), memory));
    double[] fir = learningCurve(() -> AdaptiveFilter.ftf(500, memory));
    return new Finding(
            "Laguerre, example 1: 6 taps against 500",
            "The paper's G(z), SNR 50 dB, pole 0.95, lambda 0.999, mean of 20 runs. Its coloured"
                + " noise stands in as noise through a pole at 0.5.")
        .claim(
            "Error in samples 100 to 500",
            "Laguerre converges faster",
            versus(laguerre, fir, 100, 500),
            Series.power(laguerre, 100, 500) < Series.power(fir, 100, 500))
        .claim(
            "Error in samples 4000 to 5000",
            "Laguerre ends lower",
            versus(laguerre, fir, 4000, 5000),
            Series.power(laguerre, 4000, 5000) < Series.power(fir, 4000, 5000))
        .claim(
            "The same with the pole at 0.98",
            "Laguerre ends lower",
            versus(slower, fir, 4000, 5000),
            Series.power(slower, 4000, 5000) < Series.power(fir, 4000, 5000))
        .plot(
            new Chart("Mean squared error, dB", "samples")
                .add("Laguerre at 0.98", 0, 25, Series.curveDb(slower, 25))
                .add("Laguerre, 6 taps", 0, 25, Series.curveDb(laguerre, 25))
                .add("FIR, 500 taps", 0, 25, Series.curveDb(fir, 25)));
  }

  private static String versus(double[] laguerre, double[] fir, int from, int to) {
    return decibels(Series.powerDb(laguerre, from, to))
        + " against FIR's "
        + decibels(Series.powerDb(fir, from, to));
  }

  /** The RMS error over the runs, at each sample. */
  private static double[] learningCurve(Supplier<AdaptiveFilter> filters) {
    int runs = 20;
    double[] squares = new double[5000];
    Random random = new Random(1);
    for (int run = 0; run < runs; run++) {
      double[] input = Series.poles(Series.gaussian(random, squares.length, 1), 0.5);
      double[] output =
          Series.poles(
              Series.poles(
                  Series.poles(Series.zeros(input, 0, 0.0017, 0.0017 * 0.673), 0.368), 0.819),
              0.995);
      double[] errors =
          Series.errors(
              filters.get(),
              input,
              Series.withNoise(output, random, 1e-5 * Series.power(output, 0, output.length)));
      Arrays.setAll(squares, n -> squares[n] + errors[n] * errors[n] / runs);
    }
    return Arrays.stream(squares).map(Math::sqrt).toArray();
  }

  private static Finding tapsNeeded() {
    double[] far = Series.of(CompositeSource.SINGLE_TALK.at(-10, 7));
    double[] echo = Series.zeros(far, Series.of(new Hybrid(2, 6, 0).response(false)));
    Memory memory = new Memory(1, 1e-4);
    int nlms = fewestTaps(taps -> AdaptiveFilter.nlms(taps, 1e-4), far, echo);
    double[] poles = {0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7};
    double[] needed =
        Arrays.stream(poles)
            .map(
                pole ->
                    fewestTaps(
                        taps -> AdaptiveFilter.laguerre(Series.filled(taps, pole), memory),
                        far,
                        echo))
            .toArray();
    int best =
        IntStream.range(0, poles.length)
            .boxed()
            .min(Comparator.comparingDouble(i -> needed[i]))
            .orElseThrow();
    double atPapersPole = needed[poles.length - 1];
    return new Finding(
            "Laguerre, example 3: taps for 45 dB",
            "Composite source signal, lambda 1, ERLE over the last 6000 samples of 7 s. G.168's"
                + " path m2 stands in for the paper's.")
        .claim(
            "FIR RLS and NLMS",
            "174 and 174",
            (int) needed[0] + " and " + nlms,
            Math.abs(nlms - needed[0]) < 0.2 * nlms)
        .claim(
            "Laguerre at pole 0.7",
            "50, far fewer than FIR",
            String.valueOf((int) atPapersPole),
            atPapersPole < needed[0])
        .claim(
            "Laguerre at its best pole",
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

  private static Finding rescues() {
    double[] poles = Series.filled(5, 0.5);
    Memory memory = new Memory(0.95, 0.01);
    AdaptiveFilter restarting = Studies.bareLaguerre(poles, memory, Rescue.RESTART);
    AdaptiveFilter keeping = Studies.bareLaguerre(poles, memory, Rescue.KEEP_ENERGY);
    AdaptiveFilter product = AdaptiveFilter.laguerre(poles, memory);
    double[] none = identify(Studies.bareLaguerre(poles, memory, Rescue.NONE));
    double[] restarted = identify(restarting);
    double[] kept = identify(keeping);
    double[] stabilised = identify(product);
    int diverged = Series.firstBeyond(none, 100, 1);
    return new Finding(
            "Laguerre: the two rescues",
            "5 taps, lambda 0.95, no error feedback. White input, a pole at 0.5 and noise at -40 dB"
                + " stand in for what is not stated.")
        .claim(
            "With no rescue",
            "unstable after 450 samples",
            diverged < 0 ? "stable" : "unstable after " + diverged + " samples",
            diverged >= 0)
        .claim(
            "Eq. 104 against a plain restart",
            "more robust",
            afterStart(kept, keeping) + " against " + afterStart(restarted, restarting),
            Series.power(kept, 100, kept.length) < Series.power(restarted, 100, kept.length))
        .claim(
            "With error feedback too",
            "instability can still occur",
            afterStart(stabilised, product),
            product.rescues() > 0)
        .plot(
            new Chart("Squared error, dB", "samples")
                .add("no rescue", 0, 50, Series.curveDb(none, 50))
                .add("restart", 0, 50, Series.curveDb(restarted, 50))
                .add("eq. 104", 0, 50, Series.curveDb(kept, 50)));
  }

  private static String afterStart(double[] errors, AdaptiveFilter filter) {
    return decibels(Series.powerDb(errors, 100, errors.length))
        + " with "
        + filter.rescues()
        + " rescues";
  }

  private static Finding rotations() {
    Finding finding =
        new Finding(
            "Laguerre: the two hyperbolic rotations",
            "The array form with no rescue, on the same stand-in.");
    for (double forgetting : new double[] {1, 0.99}) {
      Memory memory = new Memory(forgetting, 0.01);
      double[] first = identify(Studies.bareArray(Series.filled(5, 0.5), memory, false));
      double[] last = identify(Studies.bareArray(Series.filled(5, 0.5), memory, true));
      int firstLasts = lasts(first);
      int lastLasts = lasts(last);
      finding.claim(
          "Samples until divergence, lambda " + forgetting,
          "the last row lasts longer",
          "last row " + lastLasts + ", first row " + firstLasts + ", of " + first.length,
          lastLasts > firstLasts);
      finding.plot(
          new Chart("Squared error at lambda " + forgetting + ", dB", "samples")
              .add("first row", 0, 50, Series.curveDb(first, 50))
              .add("last row", 0, 50, Series.curveDb(last, 50)));
    }
    return finding;
  }

  private static int lasts(double[] errors) {
    int diverged = Series.firstBeyond(errors, 100, 1);
    return diverged < 0 ? errors.length : diverged;
  }

  /** The errors on a system that five sections with a pole at 0.5 can match. */
  private static double[] identify(AdaptiveFilter filter) {
    Random random = new Random(2);
    double[] input = Series.gaussian(random, 20000, 1);
    return Series.errors(
        filter,
        input,
        Series.withNoise(
            Series.poles(Series.poles(Series.zeros(input, 1, -0.8), 0.5), 0.5), random, 1e-4));
  }
}
