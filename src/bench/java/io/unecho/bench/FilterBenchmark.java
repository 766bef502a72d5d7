package io.unecho.bench;

import io.unecho.filter.AdaptiveFilter;
import io.unecho.filter.Memory;
import io.unecho.filter.PredictorAlgorithm;
import io.unecho.testing.Signals;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One sample through each per-sample filter. */
@State(Scope.Thread)
public class FilterBenchmark {
  private static final float[] INPUT = Signals.noise(1, 1 << 16, 0.1, 0.5);

  @Param({"nlms", "fntf", "ftf", "laguerre", "laguerre-array", "bpls", "rls"})
  public String algorithm;

  @Param({"128", "256", "512"})
  public int order;

  private AdaptiveFilter filter;
  private int at;

  @Setup
  public void build() {
    Memory memory = new Memory(1 - 1.0 / (8 * order), 0.1);
    double[] poles = new double[order];
    Arrays.fill(poles, 0.4);
    filter =
        switch (algorithm) {
          case "nlms" -> AdaptiveFilter.nlms(order, 0.1);
          case "fntf" -> AdaptiveFilter.fntf(order, 16, 3, PredictorAlgorithm.FAEST, memory);
          case "ftf" -> AdaptiveFilter.ftf(order, memory);
          case "laguerre" -> AdaptiveFilter.laguerre(poles, memory);
          case "laguerre-array" -> AdaptiveFilter.laguerreArray(poles, memory);
          case "bpls" -> AdaptiveFilter.bpls(order, memory);
          default -> AdaptiveFilter.rls(order, memory);
        };
  }

  @Benchmark
  public double sample() {
    at = (at + 1) % INPUT.length;
    return filter.update(INPUT[at], INPUT[at ^ 1]);
  }
}
