package io.unecho.live.stream;

import static io.unecho.live.stream.SimulatedGraph.RATE;
import static org.assertj.core.api.Assertions.assertThat;

import io.unecho.Settings;
import io.unecho.pairing.XrunCounters;
import io.unecho.testing.Allocation;
import io.unecho.testing.Signals;
import java.util.Arrays;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GraphPipelineTest {
  private static final int BLOCK = 384;

  /** The suppressor's block, the band split, and the queue's reserve. */
  private static final int OWN_DELAY = BLOCK + 108 + 8;

  private static final Settings LINEAR = Settings.builder().tailMs(64).suppress(false).build();

  /** Noise, with a pause from 11 to 11.2 s and from 22 to 22.2 s. */
  private static SimulatedGraph talker(int period) {
    float[] voice = Signals.noise(1, 24 * RATE, 0.1, 0.5);
    Arrays.fill(voice, 11 * RATE, 11 * RATE + RATE / 5, 0);
    Arrays.fill(voice, 22 * RATE, 22 * RATE + RATE / 5, 0);
    return new SimulatedGraph(Settings.defaults(), period, new float[voice.length], voice);
  }

  private static float[] far() {
    return Signals.noise(2, 9 * RATE, 0.1, 0.9);
  }

  private static float[] echoOf(float[] far) {
    float[] echo = Signals.noise(3, far.length, 1e-5, 0);
    for (int i = 2400; i < far.length; i++) {
      echo[i] += 0.5f * far[i - 2400];
    }
    return echo;
  }

  /** Nobody reads the taps here, so their overrun does not count. */
  private static long faults(SimulatedGraph graph) {
    XrunCounters xruns = graph.pipeline.xruns();
    return xruns.underruns() + xruns.stalls() + xruns.slips();
  }

  @ParameterizedTest
  @CsvSource({"384, 0", "768, 0", "128, 256", "256, 256", "512, 256", "1024, 256", "441, 381"})
  void theDelayIsOnePeriodAndTheLeastThatFramingNeeds(int period, int framing) {
    SimulatedGraph graph = talker(period);
    graph.runUntil(10.9);
    assertThat(graph.latency())
        .as("with no pause yet")
        .isEqualTo(OWN_DELAY + period + framing + BLOCK);
    graph.runUntil(13);
    assertThat(graph.latency())
        .isBetween(OWN_DELAY - 8 + period + framing, OWN_DELAY + period + framing);
    assertThat(faults(graph)).isZero();
  }

  @Test
  void aStallOfTheEngineLeavesOneMoreBlockOfDelayUntilAllIsCalm() {
    SimulatedGraph graph = talker(BLOCK);
    graph.runUntil(2);
    for (int stall = 1; stall <= 3; stall++) {
      graph.engineStalled = true;
      graph.runUntil(2 + stall - 0.9);
      graph.engineStalled = false;
      graph.runUntil(2 + stall);
      assertThat(graph.latency()).isCloseTo(OWN_DELAY + 3 * BLOCK, Offset.offset(8));
      assertThat(graph.pipeline.xruns().underruns()).isEqualTo(stall);
    }
    graph.runUntil(23);
    assertThat(graph.latency()).isCloseTo(OWN_DELAY + 2 * BLOCK, Offset.offset(8));
  }

  @Test
  void aFarEndThatGoesAwayLeavesNoGapInTheVoice() {
    SimulatedGraph graph = talker(BLOCK);
    graph.runUntil(1);
    int latency = graph.latency();
    graph.farAway = true;
    graph.runUntil(2);
    graph.farAway = false;
    graph.runUntil(3);
    assertThat(graph.latency()).isEqualTo(latency);
    assertThat(graph.pipeline.xruns().underruns()).isZero();
    assertThat(graph.pipeline.xruns().stalls()).isOne();
  }

  @ParameterizedTest
  @CsvSource({"256, true, 0.02", "256, false, 0.02", "384, true, 1", "384, false, 1"})
  void bothStreamsArePairedToTheSampleAfterOneWasAway(int period, boolean farAway, double seconds) {
    float[] far = far();
    float[] mic = echoOf(far);
    SimulatedGraph graph = new SimulatedGraph(LINEAR, period, far, mic);
    graph.runUntil(4);
    graph.farAway = farAway;
    graph.micAway = !farAway;
    graph.runUntil(4 + seconds);
    graph.farAway = false;
    graph.micAway = false;
    graph.runUntil(9);
    assertThat(graph.pipeline.status().delayMs()).hasValue(50);
    assertThat(Signals.ratioDb(mic, graph.sent, RATE, 7, 8.9)).isGreaterThan(40);
  }

  @Test
  void aCallWakesWithItsPathAndNoSoundOfTheLastOne() {
    float[] far = far();
    Arrays.fill(far, 4 * RATE, 6 * RATE, 0);
    float[] mic = echoOf(far);
    System.arraycopy(Signals.noise(4, RATE, 0.1, 0), 0, mic, 39 * RATE / 10, RATE / 10);
    SimulatedGraph graph = new SimulatedGraph(LINEAR, 256, far, mic);
    graph.runUntil(3.99);
    graph.sleepUntil(5);
    graph.runUntil(7);
    assertThat(Signals.rms(Arrays.copyOfRange(graph.sent, 5 * RATE, 6 * RATE))).isLessThan(2e-5);
    assertThat(Signals.ratioDb(mic, graph.sent, RATE, 6, 6.25)).isGreaterThan(35);
    assertThat(faults(graph)).isZero();
  }

  @Test
  void theEngineThreadsWorkAllocatesNothing() throws Exception {
    assertThat(Allocation.inOwnJvm(Work.class)).isZero();
  }

  static final class Work {
    private Work() {}

    public static void main(String[] none) {
      float[] far = far();
      SimulatedGraph graph = new SimulatedGraph(LINEAR, 256, far, echoOf(far));
      Runnable call =
          () -> {
            graph.sleepUntil(0);
            graph.runUntil(1);
            graph.pipeline.lose(256);
            graph.runUntil(2);
          };
      System.out.println(Allocation.onceCompiled(call));
    }
  }
}
