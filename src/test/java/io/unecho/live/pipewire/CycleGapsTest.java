package io.unecho.live.pipewire;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CycleGapsTest {
  private final CycleGaps gaps = new CycleGaps();

  @Test
  void onlyFramesThatTheClockHasSkippedAreLost() {
    assertThat(gaps.lostBefore(9000, 256, 256)).as("the first cycle").isZero();
    assertThat(gaps.lostBefore(9256, 256, 256)).isZero();
    assertThat(gaps.lostBefore(10024, 768, 256)).as("three cycles at once").isZero();
    assertThat(gaps.lostBefore(10792, 256, 256)).isEqualTo(512);
    assertThat(gaps.lostBefore(10792, 256, 256)).as("a new driver, whose clock goes on").isZero();
    assertThat(gaps.lostBefore(11048, 128, 128)).as("a new period").isZero();
  }

  @Test
  void aResampledPeriodMayVaryByAFrame() {
    for (int cycle = 0; cycle < 100; cycle++) {
      int frames = 256 * (cycle + 1) / 3 - 256 * cycle / 3;
      assertThat(gaps.lostBefore(256.0 * cycle / 3, frames, frames)).isZero();
    }
    assertThat(gaps.lostBefore(256.0 * 101 / 3, 86, 86)).isBetween(85, 86);
  }
}
