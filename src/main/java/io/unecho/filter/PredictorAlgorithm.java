package io.unecho.filter;

/** The least-squares algorithm that runs FNTF's predictor. In exact arithmetic all agree. */
public enum PredictorAlgorithm {
  /** O(M^2), with no unstable recursion. */
  BPLS,
  /** O(M): FAEST with error feedback and a rescue. */
  FAEST,
  /** O(M^2): conventional RLS. */
  RLS
}
