package io.unecho.lab;

import java.util.List;

/** The papers' experiments, by paper. */
public enum Experiment {
  LAGUERRE,
  FNTF,
  EQUALISER,
  EIGENVALUES,
  PRECISION;

  /** {@code speech} is at 8 kHz, and stands in for the papers' own. */
  public List<Finding> run(float[] speech) {
    return switch (this) {
      case LAGUERRE -> LaguerreExperiments.run();
      case FNTF -> FntfExperiment.run(Series.of(speech));
      case EQUALISER -> BplsExperiments.equaliser(Series.of(speech));
      case EIGENVALUES -> BplsExperiments.eigenvalues();
      case PRECISION -> PrecisionExperiment.run();
    };
  }
}
