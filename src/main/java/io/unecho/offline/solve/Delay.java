package io.unecho.offline.solve;

/** A delay in samples that grows steadily: by {@code drift} for each sample past {@code centre}. */
record Delay(long centre, int samples, double drift) {
  static final Delay NONE = new Delay(0, 0, 0);

  /** The canceller follows no more than this either. */
  private static final double MOST_DRIFT = 1e-3;

  double at(long sample) {
    return samples + drift * (double) (sample - centre);
  }

  Delay withMoreDrift(double more) {
    return new Delay(centre, samples, Math.max(-MOST_DRIFT, Math.min(MOST_DRIFT, drift + more)));
  }
}
