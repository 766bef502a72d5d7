package io.unecho.g168;

/**
 * What a test is run under.
 *
 * @param levelDbm0 the far end's active level, L
 * @param g711 whether both ends of the hybrid pass through mu-law
 */
public record Conditions(Hybrid path, double levelDbm0, boolean g711) {
  public Conditions {
    if (!(levelDbm0 >= -30 && levelDbm0 <= 0)) {
      throw new IllegalArgumentException("the level must be from -30 to 0 dBm0, not " + levelDbm0);
    }
  }

  /** RET: the most that may return with the suppressor on. */
  double returnedDbm0() {
    return -65 + Math.max(0, levelDbm0 + 10);
  }

  /** RES: the most that may return with it off. */
  double residualDbm0() {
    return 25.0 / 30 * levelDbm0 - 30;
  }

  @Override
  public String toString() {
    return "m"
        + path.model()
        + ", "
        + Math.round(levelDbm0)
        + " dBm0, ERL "
        + Math.round(path.erlDb())
        + " dB, "
        + Math.round(path.delayMs())
        + " ms"
        + (g711 ? ", G.711" : "");
  }
}
