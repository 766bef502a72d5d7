package io.unecho.live.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.lang.management.ManagementFactory;
import org.junit.jupiter.api.Test;

class LoadMeterTest {
  private long cpuNanos = 5_000_000_000L;

  @Test
  void theRecentLoadFollowsAndTheMeanLeavesSleepOut() {
    LoadMeter meter = new LoadMeter(() -> cpuNanos);
    for (int tick = 0; tick < 100; tick++) {
      cpuNanos += 4_000_000;
      meter.update(0.1, true);
    }
    assertThat(meter.recent()).isCloseTo(0.04, within(1e-9));
    for (int tick = 0; tick < 20; tick++) {
      cpuNanos += 1_000_000;
      meter.update(1, false);
    }
    assertThat(meter.recent()).isCloseTo(0.001, within(1e-5));
    assertThat(meter.whileAwake()).isCloseTo(0.04, within(1e-9));
  }

  @Test
  void theWorkOfEveryThreadCounts() throws InterruptedException {
    LoadMeter meter = LoadMeter.ofThisProcess();
    Thread other =
        new Thread(
            () -> {
              while (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() < 100_000_000) {
                Thread.onSpinWait();
              }
            });
    other.start();
    other.join();
    meter.update(1, true);
    assertThat(meter.whileAwake()).isGreaterThan(0.07);
  }
}
