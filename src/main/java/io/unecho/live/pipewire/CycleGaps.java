package io.unecho.live.pipewire;

/** Finds the cycles that a stream has missed, by the graph's clock. */
final class CycleGaps {
  private double expected;
  private int lastPeriod;

  /**
   * Returns how many frames are missing before a delivery.
   *
   * @param position the graph's clock, in frames, at the start of the delivery's last cycle
   * @param period the length of that cycle
   */
  int lostBefore(double position, int frames, int period) {
    double missing = position + period - frames - expected;
    expected = position + period;
    // Where the period changes, drivers differ on which of the two their clock has moved by.
    boolean steady = Math.abs(period - lastPeriod) <= 1;
    lastPeriod = period;
    return steady && missing > period / 2.0 ? (int) Math.round(missing) : 0;
  }
}
