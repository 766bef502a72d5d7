package io.unecho.lab;

import static io.unecho.report.Figures.decibels;

import io.unecho.filter.AdaptiveFilter;
import io.unecho.filter.Memory;
import io.unecho.filter.Rescue;
import io.unecho.filter.Studies;
import io.unecho.report.Chart;
import java.util.List;
import java.util.Random;

/** What Merched and Sayed (2001) say of rounding errors. */
final class LaguerreStability {
  private LaguerreStability() {}

  static List<Finding> run(int seed) {
    return List.of(rescues(seed), rotations(seed));
  }

  private static Finding rescues(int seed) {
    double[] poles = Series.filled(5, 0.5);
    Memory memory = new Memory(0.95, 0.01);
    AdaptiveFilter restarting = Studies.bareLaguerre(poles, memory, Rescue.RESTART);
    AdaptiveFilter keeping = Studies.bareLaguerre(poles, memory, Rescue.KEEP_ENERGY);
    AdaptiveFilter product = AdaptiveFilter.laguerre(poles, memory);
    double[] none = identify(seed, Studies.bareLaguerre(poles, memory, Rescue.NONE));
    double[] restarted = identify(seed, restarting);
    double[] kept = identify(seed, keeping);
    double[] stabilised = identify(seed, product);
    int diverged = Series.firstBeyond(none, 100, 1);
    return new Finding(
            "Laguerre: the two rescues",
            "5 taps, lambda 0.95, no error feedback. White input, a pole at 0.5 and noise at -40 dB"
                + " stand in for what is not stated.")
        .claim(
            "With no rescue",
            "unstable after 450 samples",
            "the error passes 1",
            diverged < 0 ? "stable" : "unstable after " + diverged + " samples",
            diverged >= 0)
        .claim(
            "Eq. 104 against a plain restart",
            "more robust",
            "lower, and under 0 dB",
            afterStart(kept, keeping) + " against " + afterStart(restarted, restarting),
            Series.power(kept, 100, kept.length)
                < Math.min(1, Series.power(restarted, 100, kept.length)))
        .claim(
            "With error feedback too",
            "instability can still occur",
            "a rescue is needed",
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

  private static Finding rotations(int seed) {
    Finding finding =
        new Finding(
            "Laguerre: the two hyperbolic rotations",
            "The array form with no rescue, on the same stand-in.");
    for (double forgetting : new double[] {1, 0.99}) {
      Memory memory = new Memory(forgetting, 0.01);
      double[] first = identify(seed, Studies.bareArray(Series.filled(5, 0.5), memory, false));
      double[] last = identify(seed, Studies.bareArray(Series.filled(5, 0.5), memory, true));
      int firstLasts = lasts(first);
      int lastLasts = lasts(last);
      finding.claim(
          "Samples until divergence, lambda " + forgetting,
          "the last row lasts longer",
          "strictly longer",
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
  private static double[] identify(int seed, AdaptiveFilter filter) {
    Random random = new Random(seed);
    double[] input = Series.gaussian(random, 20000, 1);
    return Series.errors(
        filter,
        input,
        Series.withNoise(
            Series.poles(Series.poles(Series.zeros(input, 1, -0.8), 0.5), 0.5), random, 1e-4));
  }
}
