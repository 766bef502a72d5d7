package io.unecho.panel;

import io.unecho.measure.Decibels;
import java.util.List;
import java.util.stream.IntStream;

/** An echo path in as few numbers as a small plot needs. */
public final class PathSketch {
  private static final int COLUMNS = 128;

  private PathSketch() {}

  /** The highest tap of each stretch, in whole dB. */
  public static List<Long> levelsDb(float[] taps) {
    int columns = Math.min(COLUMNS, taps.length);
    return IntStream.range(0, columns)
        .mapToObj(
            column ->
                IntStream.range(
                        column * taps.length / columns, (column + 1) * taps.length / columns)
                    .mapToDouble(tap -> taps[tap] * taps[tap])
                    .max()
                    .orElseThrow())
        .map(power -> Math.round(Decibels.ofPower(power)))
        .toList();
  }
}
