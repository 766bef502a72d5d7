package io.unecho.live.openal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CaptureScheduleTest {
  private static final long MS = 1_000_000;

  @ParameterizedTest
  @ValueSource(ints = {10, 21, 100})
  void eachBurstIsFoundWithinTwoMillisecondsAtLittleMoreThanOneLook(int burstMs) {
    CaptureSchedule schedule = new CaptureSchedule(1000);
    long start = System.nanoTime();
    long taken = 0;
    int looks = 0;
    for (long now = 0; taken < 1000; ) {
      long come = now / (burstMs * MS);
      if (come > taken && taken > 10) {
        assertThat(now - (taken + 1) * burstMs * MS).isLessThanOrEqualTo(2 * MS);
      }
      looks += taken > 10 ? 1 : 0;
      now += schedule.sleepNanosAfter((int) (come - taken) * burstMs, start + now);
      taken = come;
    }
    assertThat(looks).isLessThan(1300);
  }

  @Test
  void aBacklogDoesNotLengthenTheSleepAndAStalledDeviceIsSeldomAsked() {
    CaptureSchedule schedule = new CaptureSchedule(1000);
    schedule.sleepNanosAfter(10, 0);
    assertThat(schedule.sleepNanosAfter(90, 90 * MS)).isLessThan(10 * MS);
    assertThat(schedule.sleepNanosAfter(0, 500 * MS)).isEqualTo(20 * MS);
  }
}
