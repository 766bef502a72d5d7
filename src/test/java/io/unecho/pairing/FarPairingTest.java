package io.unecho.pairing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.unecho.dsp.resample.SincTable;
import java.util.DoubleSummaryStatistics;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** Each sample holds the moment of its capture, so a pair shows at once how well it fits. */
class FarPairingTest {
  private static final int RATE = 8000;
  private static final int PER_MS = RATE / 1000;
  private static final int BLOCK = 2 * PER_MS;

  enum Gap {
    FAR_LOST,
    MIC_LOST,
    BOTH_LOST,
    FAR_LATE,
    MIC_LATE,
    ENGINE_LATE
  }

  private static final class Input {
    final SampleRing ring = new SampleRing(8 * RATE);
    final float[] burst = new float[100 * PER_MS];
    final Random jitter = new Random(3);
    int burstMs;
    double ppm;
    long sent;
    boolean lost;
    boolean late;

    Input(int burstMs, int startMs) {
      this.burstMs = burstMs;
      sent = (long) startMs * PER_MS;
    }

    double momentMs(long sample) {
      return sample / (PER_MS * (1 + ppm * 1e-6));
    }

    void deliver(long nowMs) {
      int count = burstMs * PER_MS;
      while (!late && momentMs(sent + count) <= nowMs - jitter.nextInt(4)) {
        for (int i = 0; i < count; i++) {
          burst[i] = (float) momentMs(sent++);
        }
        ring.write(burst, lost ? 0 : count);
      }
    }
  }

  private static final class Rig {
    final Input far;
    final Input mic;
    final XrunCounters xruns = new XrunCounters();
    final FarCursor cursor;
    final FarPairing pairing;
    final float[] farBlock = new float[BLOCK];
    final float[] micBlock = new float[BLOCK];
    DoubleSummaryStatistics leadMs;
    double firstLeadMs;
    double lastLeadMs;
    double longestWaitMs;
    long nowMs;
    boolean engineLate;

    Rig(int farBurstMs, int micBurstMs, int farStartMs) {
      far = new Input(farBurstMs, farStartMs);
      mic = new Input(micBurstMs, 150);
      cursor = new FarCursor(far.ring, 1, RATE);
      pairing = new FarPairing(cursor, xruns);
    }

    void run(int milliseconds) {
      leadMs = new DoubleSummaryStatistics();
      firstLeadMs = lastLeadMs;
      longestWaitMs = 0;
      for (long end = nowMs + milliseconds; nowMs < end; nowMs++) {
        far.deliver(nowMs);
        mic.deliver(nowMs);
        while (!engineLate
            && pairing.next(mic.ring.available(), farBlock, BLOCK, 1_000_000 * nowMs)) {
          mic.ring.read(micBlock, 0, BLOCK);
          lastLeadMs = farBlock[0] - micBlock[0] + (double) SincTable.REACH / PER_MS;
          leadMs.accept(lastLeadMs);
          longestWaitMs = Math.max(longestWaitMs, nowMs - micBlock[0]);
        }
      }
    }

    void set(Gap gap, boolean on) {
      far.lost = on && (gap == Gap.FAR_LOST || gap == Gap.BOTH_LOST);
      mic.lost = on && (gap == Gap.MIC_LOST || gap == Gap.BOTH_LOST);
      far.late = on && gap == Gap.FAR_LATE;
      mic.late = on && gap == Gap.MIC_LATE;
      engineLate = on && gap == Gap.ENGINE_LATE;
    }

    /**
     * The far end holds still, never trails the microphone, and is waited for no more than it must
     * be.
     */
    double assertPaired() {
      long slips = xruns.slips();
      run(1000);
      if (xruns.slips() > slips && Math.abs(lastLeadMs - firstLeadMs) < 8) {
        // A loss about as small as the arrival times' noise is mended whenever it shows.
        run(100);
        run(1000);
      }
      assertThat(leadMs.getCount()).isGreaterThan(400);
      assertThat(leadMs.getMin()).isBetween(0.0, 12.0).isCloseTo(leadMs.getMax(), within(0.01));
      assertThat(longestWaitMs)
          .isLessThanOrEqualTo(Math.max(mic.burstMs, far.burstMs + leadMs.getMax()) + 6);
      return leadMs.getAverage();
    }
  }

  @Property(tries = 1500, seed = "12")
  void anyBurstsArePairedAgainAfterAnyGap(
      @ForAll @IntRange(min = 1, max = 100) int farBurstMs,
      @ForAll @IntRange(min = 1, max = 100) int micBurstMs,
      @ForAll @IntRange(max = 300) int farStartMs,
      @ForAll Gap gap,
      @ForAll @IntRange(max = 70) int rootOfGapMs) {
    Rig rig = new Rig(farBurstMs, micBurstMs, farStartMs);
    rig.run(1000);
    double before = rig.assertPaired();
    rig.set(gap, true);
    rig.run(rootOfGapMs * rootOfGapMs);
    if (gap == Gap.FAR_LOST || gap == Gap.FAR_LATE) {
      assertThat(rig.longestWaitMs)
          .as("the voice goes on")
          .isLessThan(Math.max(farBurstMs, micBurstMs) + 36);
    }
    rig.set(gap, false);
    rig.run(2000);
    double after = rig.assertPaired();
    if (gap.name().endsWith("LATE")) {
      assertThat(after).as("late samples move nothing").isCloseTo(before, within(0.01));
    }
  }

  @Property(tries = 200, seed = "13")
  void theBurstsMayChangeInMidCall(
      @ForAll @IntRange(min = 1, max = 100) int firstMs,
      @ForAll @IntRange(min = 1, max = 100) int farBurstMs,
      @ForAll @IntRange(min = 1, max = 100) int micBurstMs) {
    Rig rig = new Rig(firstMs, firstMs, 0);
    rig.run(1000);
    double before = rig.assertPaired();
    rig.far.burstMs = farBurstMs;
    rig.mic.burstMs = micBurstMs;
    rig.run(500);
    assertThat(rig.assertPaired()).isCloseTo(before, within(0.01));
  }

  @Property(tries = 200, seed = "14")
  void aServerThatPausesMovesNothing(
      @ForAll @IntRange(min = 1, max = 20) int burstMs,
      @ForAll @IntRange(min = 1, max = 8) int lostBursts) {
    Rig rig = new Rig(burstMs, burstMs, 150);
    rig.run(1000);
    double before = rig.assertPaired();
    for (int pause = 0; pause < 5; pause++) {
      rig.far.sent += (long) lostBursts * burstMs * PER_MS;
      rig.mic.sent += (long) lostBursts * burstMs * PER_MS;
      rig.run(700);
    }
    assertThat(rig.assertPaired()).isCloseTo(before, within(0.01));
    assertThat(rig.xruns.slips()).isZero();
  }

  @Test
  void aDriftIsLeftToTheCancellerWhileThatHoldsAnEchoAndMendedOnceItDoesNot() {
    Rig rig = new Rig(10, 10, 0);
    rig.far.ppm = 300;
    rig.cursor.steer(0, true, 0);
    rig.run(40_000);
    rig.run(100);
    assertThat(rig.xruns.slips()).isZero();
    assertThat(rig.leadMs.getMax()).isNegative();
    rig.cursor.steer(0, false, 0);
    rig.run(100);
    rig.run(60_000);
    assertThat(rig.leadMs.getMax()).isLessThan(12);
    assertThat(rig.xruns.slips()).isBetween(3L, 5L);
    assertThat(rig.xruns.stalls()).isZero();
  }
}
