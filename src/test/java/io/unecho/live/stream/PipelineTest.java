package io.unecho.live.stream;

import static io.unecho.live.stream.SimulatedClocks.RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.unecho.Settings;
import io.unecho.dsp.Windows;
import io.unecho.testing.Allocation;
import io.unecho.testing.Signals;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PipelineTest {
  private static final Settings SETTINGS =
      Settings.builder().tailMs(32).maxDelayMs(150).suppress(false).build();
  private static final float[] NOISE = Signals.noise(1, 1 << 16, 0.1, 0.5);

  private static final int FINE_RATE = 16 * RATE;
  private static final float[] FINE_NOISE = fineNoise();

  private static float[] fineNoise() {
    float[] lowPass = new float[401];
    for (int i = 0; i < lowPass.length; i++) {
      lowPass[i] = (float) Windows.lowPass(i - 200, 0.04, 200, 7);
    }
    return Signals.convolve(Signals.noise(1, 1 << 20, 0.5, 0), lowPass);
  }

  /** Noise under 3 kHz that has a value at every instant. */
  private static double far(double seconds) {
    double position = (seconds + 1) * FINE_RATE;
    int mask = FINE_NOISE.length - 1;
    float before = FINE_NOISE[(int) position & mask];
    return before + position % 1 * (FINE_NOISE[((int) position + 1) & mask] - before);
  }

  private static SimulatedClocks withEcho(double farPpm, double outPpm) {
    return new SimulatedClocks(
        SETTINGS,
        farPpm,
        outPpm,
        PipelineTest::far,
        t -> 0.25 * far(t - 0.05) + 1e-3 * NOISE[(int) (t * 7919) & 0x7fff]);
  }

  @ParameterizedTest
  @CsvSource({"300, -300", "-300, 300", "0, 0"})
  void threeClocksKeepTheEchoCancelledAndTheRingsShort(double farPpm, double outPpm) {
    SimulatedClocks clocks = withEcho(farPpm, outPpm);
    clocks.run(20);
    assertThat(clocks.run(100)).isGreaterThan(35);
    assertThat(clocks.mostWaiting).isLessThan(RATE * 50 / 1000);
    assertThat(clocks.pipeline.driftPpm()).isCloseTo(-farPpm, within(3.0));
    assertThat(clocks.pipeline.xruns().dropouts() + clocks.pipeline.xruns().slips()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"300, -300", "-300, 300"})
  void halfAnHourWithNoEchoToSteerByHasNoTickAndNoGrowingDelay(double farPpm, double outPpm) {
    SimulatedClocks clocks =
        new SimulatedClocks(
            SETTINGS, farPpm, outPpm, t -> 0, t -> 0.5 * Math.sin(2 * Math.PI * 200 * (t % 1)));
    clocks.run(3);
    clocks.run(1800);
    double smooth = 0.5 * Math.pow(2 * Math.PI * 200 / RATE, 2);
    assertThat(clocks.sharpest).isCloseTo(smooth, within(0.05 * smooth));
    assertThat(clocks.mostWaiting).isLessThan(RATE * 60 / 1000);
    assertThat(clocks.pipeline.xruns().dropouts()).isZero();
  }

  @Test
  void timeDoesNotSlipWhenTheFarEndStalls() {
    SimulatedClocks clocks = withEcho(0, 0);
    clocks.run(5);
    double delayMs = clocks.pipeline.status().delayMs().orElseThrow();
    clocks.farStalled = true;
    clocks.run(2);
    assertThat(clocks.micEnergy).isPositive();
    clocks.farStalled = false;
    clocks.run(1);
    assertThat(clocks.run(2)).isGreaterThan(35);
    assertThat(clocks.pipeline.status().delayMs().orElseThrow()).isCloseTo(delayMs, within(0.2));
    assertThat(clocks.pipeline.xruns().stalls()).isOne();
  }

  @Test
  void aStalledEngineLeavesNoDelayBehind() {
    SimulatedClocks clocks = withEcho(0, 0);
    clocks.run(5);
    clocks.engineStalled = true;
    clocks.run(0.5);
    clocks.engineStalled = false;
    clocks.run(3);
    assertThat(clocks.run(2)).isGreaterThan(35);
    assertThat(clocks.mostWaiting).isLessThan(RATE * 50 / 1000);
    assertThat(clocks.pipeline.xruns().underruns()).isOne();
    assertThat(clocks.pipeline.xruns().overruns()).isOne();
  }

  @Test
  void aShortPauseOfTheProcessCostsOneGapAndNoDelay() {
    SimulatedClocks clocks = withEcho(0, 0);
    clocks.run(4);
    clocks.run(1);
    int waiting = clocks.mostWaiting;
    clocks.engineStalled = true;
    clocks.run(0.06);
    clocks.engineStalled = false;
    clocks.run(0.02);
    clocks.run(3);
    assertThat(clocks.mostWaiting).isCloseTo(waiting, within(RATE * 2 / 1000));
    assertThat(clocks.pipeline.xruns().dropouts()).isOne();
  }

  @Test
  void cancellingResumesAfterTheMicrophoneWasAway() {
    SimulatedClocks clocks = withEcho(0, 0);
    clocks.run(5);
    clocks.micLost = true;
    clocks.run(6);
    clocks.micLost = false;
    clocks.run(2);
    assertThat(clocks.run(2)).isGreaterThan(30);
    assertThat(clocks.pipeline.xruns().stalls()).isOne();
  }

  @Property(tries = 30, seed = "7")
  void anyBurstsAndAnyGapLeaveTheEchoCancelledAndNoDelayBehind(
      @ForAll @IntRange(min = 1, max = 100) int farBurstMs,
      @ForAll @IntRange(min = 1, max = 100) int micBurstMs,
      @ForAll @IntRange(min = 1, max = 1500) int gapMs,
      @ForAll boolean inTheFarEnd) {
    SimulatedClocks clocks = withEcho(0, 0);
    clocks.farBurst = RATE * farBurstMs / 1000;
    clocks.micBurst = RATE * micBurstMs / 1000;
    clocks.run(3);
    assertThat(clocks.run(1)).isGreaterThan(35);
    clocks.farLost = inTheFarEnd;
    clocks.micLost = !inTheFarEnd;
    clocks.run(gapMs / 1000.0);
    clocks.farLost = false;
    clocks.micLost = false;
    clocks.run(4);
    long dropouts = clocks.pipeline.xruns().dropouts();
    assertThat(clocks.run(2)).isGreaterThan(30);
    assertThat(clocks.pipeline.xruns().dropouts()).isEqualTo(dropouts);
    assertThat(1000 * clocks.mostWaiting / RATE).isLessThan(Math.max(farBurstMs, micBurstMs) + 60);
  }

  @Test
  void aGapInTheFarEndLeavesNoGapInTheVoice() {
    SimulatedClocks clocks = withEcho(0, 0);
    clocks.run(5);
    clocks.farLost = true;
    clocks.run(0.3);
    clocks.farLost = false;
    clocks.run(3);
    assertThat(clocks.pipeline.xruns().stalls()).isOne();
    assertThat(clocks.pipeline.xruns().underruns()).isZero();
    assertThat(clocks.pipeline.xruns().overruns()).isZero();
  }

  @Test
  void aProgramThatStartsToListenHearsNothingOld() {
    SimulatedClocks clocks =
        new SimulatedClocks(SETTINGS, 0, 0, t -> 0, t -> t > 3.1 && t < 5 ? far(t) : 0);
    clocks.run(3);
    clocks.outIdle = true;
    clocks.run(5);
    assertThat(clocks.micEnergy).isPositive();
    clocks.outIdle = false;
    clocks.run(2);
    assertThat(clocks.loudest).isZero();
    assertThat(clocks.pipeline.xruns().dropouts()).isZero();
  }

  @Test
  void aCallWakesWithItsPathAndCountsNoDropout() {
    SimulatedClocks clocks = withEcho(0, 0);
    clocks.run(5);
    clocks.pipeline.setAsleep(true);
    clocks.farLost = true;
    clocks.micLost = true;
    clocks.outIdle = true;
    clocks.run(3.003);
    clocks.pipeline.setAsleep(false);
    clocks.farLost = false;
    clocks.micLost = false;
    clocks.run(0.2);
    assertThat(clocks.run(0.3)).isGreaterThan(30);
    assertThat(clocks.pipeline.xruns().stalls() + clocks.pipeline.xruns().slips()).isZero();
  }

  @Test
  void theAudioThreadsWorkAllocatesNothing() throws Exception {
    assertThat(Allocation.inOwnJvm(Work.class)).isZero();
  }

  static final class Work {
    private Work() {}

    public static void main(String[] none) {
      SimulatedClocks clocks = withEcho(100, -100);
      clocks.run(5);
      Runnable second =
          () -> {
            for (int i = 0; i < 1000; i++) {
              clocks.tick();
            }
          };
      System.out.println(Allocation.onceCompiled(second));
    }
  }
}
