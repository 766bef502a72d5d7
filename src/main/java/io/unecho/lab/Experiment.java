package io.unecho.lab;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The papers' experiments, by paper. */
public enum Experiment {
  LAGUERRE,
  FNTF,
  EQUALISER,
  EIGENVALUES,
  PRECISION;

  /** {@code speech} is at 8 kHz, and stands in for the papers' own. */
  public List<Finding> run(float[] speech) {
    List<List<Finding>> seeds =
        IntStream.rangeClosed(1, Finding.SEEDS)
            .parallel()
            .mapToObj(seed -> run(Series.of(speech), seed))
            .toList();
    return IntStream.range(0, seeds.get(0).size())
        .mapToObj(i -> Finding.across(seeds.stream().map(seed -> seed.get(i)).toList()))
        .toList();
  }

  private List<Finding> run(double[] speech, int seed) {
    return switch (this) {
      case LAGUERRE ->
          Stream.concat(LaguerreExamples.run(seed).stream(), LaguerreStability.run(seed).stream())
              .toList();
      case FNTF -> FntfExperiment.run(speech, seed);
      case EQUALISER -> BplsExperiments.equaliser(speech, seed);
      case EIGENVALUES -> BplsExperiments.eigenvalues(seed);
      case PRECISION -> PrecisionExperiment.run(seed);
    };
  }
}
