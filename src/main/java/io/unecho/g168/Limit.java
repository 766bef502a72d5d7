package io.unecho.g168;

/**
 * One piece of a test's mask.
 *
 * @param confirmed false where the sources at hand do not confirm the limit
 */
public record Limit(
    String name, Kind kind, double fromS, double toS, double dbm0, boolean confirmed) {
  /** What is held against the level. */
  public enum Kind {
    /** The highest reading of the output must not be above it. */
    OUTPUT,
    /** Likewise of the output less the near end, which also counts damage to that. */
    RESIDUAL,
    /** The output's mean must be within 2 dB of it. */
    MATCH
  }
}
