package io.unecho.live.session;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.util.function.LongSupplier;

/** The share of a core that the whole process takes, as the system counts it. */
final class LoadMeter {
  /** The system counts in ticks of 10 ms, so a shorter memory would show mostly rounding. */
  private static final double MEMORY_S = 2;

  private final LongSupplier cpuNanos;
  private long lastCpuNanos;
  private double recentCpuS;
  private double recentS;
  private double awakeCpuS;
  private double awakeS;

  LoadMeter(LongSupplier cpuNanos) {
    this.cpuNanos = cpuNanos;
    lastCpuNanos = cpuNanos.getAsLong();
  }

  static LoadMeter ofThisProcess() {
    return new LoadMeter(
        ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class)::getProcessCpuTime);
  }

  /** So many seconds have passed since the last update. */
  void update(double seconds, boolean awake) {
    long nowNanos = cpuNanos.getAsLong();
    double cpuS = (nowNanos - lastCpuNanos) / 1e9;
    lastCpuNanos = nowNanos;
    double kept = Math.exp(-seconds / MEMORY_S);
    recentCpuS = kept * recentCpuS + cpuS;
    recentS = kept * recentS + seconds;
    if (awake) {
      awakeCpuS += cpuS;
      awakeS += seconds;
    }
  }

  double recent() {
    return recentS > 0 ? recentCpuS / recentS : 0;
  }

  /** The mean over all the time awake. */
  double whileAwake() {
    return awakeS > 0 ? awakeCpuS / awakeS : 0;
  }
}
