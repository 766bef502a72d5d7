package io.unecho.engine.frame;

/**
 * What an engine is built for, and the sizes that follow from it.
 *
 * @param solves whether it runs the weighted solver, which takes most of its memory
 */
public record EngineOptions(
    int rateHz,
    int farChannels,
    double tailMs,
    boolean fitsTail,
    double maxDelayMs,
    boolean correctDrift,
    boolean helper,
    boolean solves,
    boolean suppress,
    double strength,
    boolean expectEcho,
    boolean comfortNoise,
    boolean denoise,
    boolean detectTalk) {
  /**
   * The filter starts this long before the echo's peak, for the ringing of converters ahead of it.
   */
  public static final double PRE_DELAY_MS = 4;

  /** Room past the stated longest delay, for the flight of the sound to its strongest arrival. */
  private static final double SEARCH_MARGIN_MS = 12;

  /**
   * The long filter runs at the stream's rate over this: near 16 kHz, where speech has its power.
   */
  public int decimation() {
    return Math.max(1, (rateHz + 8000) / 16000);
  }

  public double filterRateHz() {
    return (double) rateHz / decimation();
  }

  /** Samples at the filter's rate in one block, which lasts from 4 to 9 ms. */
  public int blockSamples() {
    return filterRateHz() < 14600 ? 64 : 128;
  }

  /** Samples in one segment of the weighted solver, about 64 ms. */
  public int segmentSamples() {
    return 8 * blockSamples();
  }

  /** The tail in whole blocks. */
  public int tailBlocks() {
    return Math.max(1, (samples(tailMs) + blockSamples() - 1) / blockSamples());
  }

  /** The most that the far end is ever delayed, in samples at the filter's rate. */
  public int longestDelay() {
    return samples(maxDelayMs + SEARCH_MARGIN_MS) + blockSamples();
  }

  /** A time in whole blocks. */
  public int blocks(double milliseconds) {
    return samples(milliseconds) / blockSamples();
  }

  /**
   * The smoothing coefficient a, in mean += a (value − mean) once a block, for this time constant.
   */
  public float smoothing(double memoryMs) {
    return (float) -Math.expm1(-1000 * blockSamples() / (filterRateHz() * memoryMs));
  }

  /** A time in samples at the filter's rate. */
  public int samples(double milliseconds) {
    return (int) Math.round(milliseconds * filterRateHz() / 1000);
  }
}
