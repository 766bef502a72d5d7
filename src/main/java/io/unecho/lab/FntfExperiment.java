package io.unecho.lab;

import static io.unecho.report.Figures.decibels;

import io.unecho.filter.AdaptiveFilter;
import io.unecho.filter.Memory;
import io.unecho.filter.PredictorAlgorithm;
import io.unecho.report.Chart;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;

/** The tracking experiment of Moustakides and Theodoridis (1991). */
final class FntfExperiment {
  private static final int TAPS = 100;
  private static final int[] ORDERS = {0, 8, 15, 100};
  private static final int AFTER = 1000;

  private FntfExperiment() {}

  static List<Finding> run(double[] speech, int seed) {
    return List.of(
        run(speech, seed, 0.96, "the paper's lambda, 0.96"),
        run(speech, seed, 0.995, "lambda 0.995"));
  }

  private static Finding run(double[] speech, int seed, double forgetting, String label) {
    Random random = new Random(seed);
    // Synthetic speech has digital silences, which no microphone gives.
    double[] input = Series.withNoise(Series.unitPower(speech), random, 1e-3);
    double[] output = Series.zeros(input, random.doubles(TAPS, -1, 1).toArray());
    int flip = loudestStretch(output);
    double noise = Series.power(output, 0, output.length) / 100;
    Arrays.setAll(output, n -> n < flip ? output[n] : -output[n]);
    double[] desired = Series.withNoise(output, random, noise);
    Chart chart = new Chart("Squared error over the noise, dB", "samples after the flip");
    List<Double> levels = new ArrayList<>();
    for (int order : ORDERS) {
      AdaptiveFilter filter =
          AdaptiveFilter.fntf(
              TAPS,
              order,
              3,
              PredictorAlgorithm.BPLS,
              new Memory(forgetting, 1 / (1 - forgetting)));
      double[] errors = Series.errors(filter, Arrays.copyOf(input, flip + AFTER), desired);
      double[] shown =
          Arrays.stream(errors, flip - TAPS, errors.length)
              .map(error -> error / Math.sqrt(noise))
              .toArray();
      levels.add(Series.powerDb(shown, 3 * TAPS, shown.length));
      chart.add("M = " + order, -TAPS, 20, Series.curveDb(shown, 20));
    }
    // The old path, never unlearned, would leave twice the echo.
    double unlearnedDb = Series.powerDb(output, flip, flip + AFTER) + 10 * Math.log10(4 / noise);
    boolean stable = levels.stream().allMatch(level -> level < unlearnedDb);
    return new Finding(
            "FNTF after the path flips sign, with " + label,
            "N = 100 random taps, noise 20 dB down, a BPLS predictor. Our sample speech at 8 kHz"
                + " stands in for the paper's phrase. Errors are over the noise, 200 to 1000"
                + " samples after the flip. One that is over what no learning would leave has"
                + " diverged.")
        .claim(
            "M = 0, 8, 15 and 100",
            "tracking improves with M",
            "M = 0 over 8 over 100, and none diverges",
            levels.stream().map(level -> decibels(level)).collect(Collectors.joining(", ")),
            stable && levels.get(0) > levels.get(1) && levels.get(1) > levels.get(3))
        .claim(
            "M = 15 against M = 100",
            "almost identical",
            "within 3 dB, and none diverges",
            decibels(levels.get(2) - levels.get(3)) + " apart",
            stable && Math.abs(levels.get(2) - levels.get(3)) < 3)
        .plot(chart);
  }

  /** Where the path flips: in speech, after the filters have had a third of it to converge. */
  private static int loudestStretch(double[] output) {
    int loudest = output.length / 3;
    for (int at = loudest; at + AFTER < output.length; at += TAPS) {
      loudest =
          Series.power(output, at, at + AFTER) > Series.power(output, loudest, loudest + AFTER)
              ? at
              : loudest;
    }
    return loudest;
  }
}
