package io.unecho;

import java.util.Locale;

/** The adaptive filter that removes the echo. */
public enum Algorithm {
  /** The fast Newton transversal filter: near least squares on speech, at the least cost. */
  FNTF,
  /** Fast RLS on a Laguerre network, which spans a long echo of low tones with few weights. */
  LAGUERRE,
  /** The array form of {@link #LAGUERRE}. */
  LAGUERRE_ARRAY,
  /** The stabilised fast transversal filter: exact least squares in linear time. */
  FTF,
  /** Backward predictor-based least squares. Its cost is quadratic, so the tail must be short. */
  BPLS,
  /** Conventional recursive least squares. Its cost is quadratic, so the tail must be short. */
  RLS,
  /** Normalised LMS, as a baseline. */
  NLMS;

  /** {@return the name on the command line and in configuration files} */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
