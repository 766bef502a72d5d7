package io.unecho.offline.survey;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a look through a whole recording found. Times in the far end count after {@code speed}.
 *
 * @param speed the far end's seconds for each of the microphone's, as it was surveyed
 * @param mislabelling the part of that speed that comes from a wrong sample rate, or 1
 * @param drift how fast the lag still grows at that speed
 * @param echo the echo's course; empty if none was found
 * @param echoMixed whether some of it takes no time, as a mixer's copy of the far end does
 */
public record Survey(
    double speed,
    double mislabelling,
    double drift,
    List<Stretch> echo,
    boolean echoMixed,
    Optional<Crosstalk> crosstalk) {
  public static final double FRAME_S = (double) WhitenedLowBand.FRAME / WhitenedLowBand.RATE_HZ;

  /** Of a recording that was not looked through. */
  public static Survey none() {
    return new Survey(1, 1, 0, List.of(), false, Optional.empty());
  }

  /** At a time in the microphone, by how much it lags the far end. */
  public record Lag(double micS, double lagS) {
    static Lag of(Hit hit, double more) {
      return new Lag(
          (double) hit.micAt() / WhitenedLowBand.RATE_HZ,
          (hit.lag() + more) / WhitenedLowBand.RATE_HZ);
    }
  }

  /** Where the lag jumps, in each signal, by how much, and whether that much is heard again. */
  public record Jump(double micS, double farS, double byS, boolean repeats) {
    public static final Jump NONE = new Jump(0, 0, 0, false);
  }

  /**
   * A stretch without a jump.
   *
   * @param jump what leads to it
   * @param lags those of the first loudspeaker
   * @param spreadS how much later the last loudspeaker is heard
   */
  public record Stretch(Jump jump, List<Lag> lags, double spreadS) {}

  /** How fast the echo's delay grows between the files, once a wrong rate is put right. */
  public double driftPpm() {
    return 1e6 * (1 - (1 - drift) * speed / mislabelling);
  }

  /** Whether there is crosstalk, and no echo beside it. */
  public boolean onlyCrosstalk() {
    return crosstalk.isPresent() && echo.isEmpty();
  }

  public List<Jump> jumps() {
    return echo.stream().map(Stretch::jump).filter(jump -> jump.byS != 0).toList();
  }

  /** All of the echo's, in order. */
  public Stream<Lag> lags() {
    return echo.stream().flatMap(stretch -> stretch.lags.stream());
  }

  /** How much later than the crosstalk the echo comes, where there are both. */
  public double echoAfterCrosstalkS() {
    Lag crosstalkLag = crosstalk.orElseThrow().middle();
    return lags()
            .min(Comparator.comparingDouble(lag -> Math.abs(lag.micS - crosstalkLag.micS)))
            .orElseThrow()
            .lagS
        - crosstalkLag.lagS;
  }

  public double spreadS() {
    return echo.stream().mapToDouble(Stretch::spreadS).max().orElse(0);
  }
}
