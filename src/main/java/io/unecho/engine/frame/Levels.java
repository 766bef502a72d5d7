package io.unecho.engine.frame;

/** Power levels that the stages share. Full scale is 1. */
public final class Levels {
  /** Far below any signal. Added to averages, it keeps them from zero and from denormals. */
  public static final float TINY = 1e-15f;

  /** A far end under this power per sample, -80 dBFS after pre-emphasis, counts as silent. */
  public static final float FAR_ACTIVE = 1e-8f;

  /** A far end under this power per sample, -100 dBFS, teaches nothing. */
  public static final float FAR_AUDIBLE = 1e-10f;

  private Levels() {}

  /** Where {@code value} lies from {@code zero} to {@code one}, held between 0 and 1. */
  public static float ramp(float value, float zero, float one) {
    return Math.max(0, Math.min(1, (value - zero) / (one - zero)));
  }
}
