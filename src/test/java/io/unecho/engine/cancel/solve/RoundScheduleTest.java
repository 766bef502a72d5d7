package io.unecho.engine.cancel.solve;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RoundScheduleTest {
  private final RoundSchedule schedule = new RoundSchedule();

  @Test
  void eachRoundThatBringsLittleDoublesThePause() {
    for (int pause : new int[] {4, 12, 28}) {
      schedule.backOff(100);
      assertThat(schedule.due(100 + pause - 1)).isFalse();
      assertThat(schedule.due(100 + pause)).isTrue();
    }
  }

  /** Ten minutes in which a talker always ends the pause, and each round takes 750 passes. */
  @Test
  void withoutAWinTheWorkIsBounded() {
    int rounds = 0;
    for (int block = 0; block < 75_000; block++) {
      schedule.countBlock();
      schedule.endPause();
      if (schedule.due(block)) {
        rounds++;
        for (int pass = 0; pass < 750; pass++) {
          schedule.countPass();
        }
      }
    }
    assertThat(rounds).isBetween(9, 12);

    schedule.renew();
    assertThat(schedule.due(0)).isTrue();
  }
}
