package io.unecho.engine.cancel;

import static io.unecho.testing.Options.BLOCK;
import static io.unecho.testing.Options.MONO;
import static io.unecho.testing.Options.RATE;
import static io.unecho.testing.Options.block;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.unecho.dsp.spectrum.PartitionedSignal;
import io.unecho.engine.cancel.acquire.BroadbandComparison;
import io.unecho.engine.cancel.acquire.ReplayStart;
import io.unecho.engine.cancel.kalman.KalmanFilter;
import io.unecho.engine.cancel.subtract.DcOffsetTracker;
import io.unecho.engine.cancel.subtract.DivergenceGuard;
import io.unecho.engine.cancel.subtract.ErrorCombiner;
import io.unecho.engine.cancel.subtract.FastGain;
import io.unecho.testing.History;
import io.unecho.testing.Signals;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** The canceller's small mechanisms, one by one. */
class PartsTest {
  private static final int BLOCKS = 100;
  private static final float[] ECHO = Signals.noise(1, BLOCKS * BLOCK, 0.1, 0.5);
  private static final float[] VOICE = Signals.noise(2, BLOCKS * BLOCK, 0.1, 0.5);

  private static double lastHalfDb(float[] a, float[] b) {
    double end = (double) a.length / RATE;
    return Signals.ratioDb(a, b, RATE, end / 2, end);
  }

  private static float[] minus(float[] a, float[] b) {
    return Signals.mix(a, Signals.scale(b, -1));
  }

  private static float[] gated(float[] mic, float[] estimate) {
    DivergenceGuard gate = new DivergenceGuard(MONO, BLOCK);
    float[] out = new float[mic.length];
    float[] piece = new float[BLOCK];
    for (int i = 0; i < BLOCKS; i++) {
      gate.subtract(block(mic, i), block(estimate, i), true, piece);
      System.arraycopy(piece, 0, out, i * BLOCK, BLOCK);
    }
    return out;
  }

  @Test
  void theGateSubtractsARightEstimateWholeAndHoldsAWrongOneBack() {
    assertThat(lastHalfDb(VOICE, minus(gated(Signals.mix(ECHO, VOICE), ECHO), VOICE)))
        .isGreaterThan(100);
    assertThat(lastHalfDb(gated(VOICE, Signals.scale(ECHO, 2)), VOICE)).isCloseTo(0, within(0.1));
  }

  @Test
  void theKalmanLearnsNothingUnderItsBand() {
    PartitionedSignal far = new PartitionedSignal(BLOCK, 2);
    KalmanFilter filter = new KalmanFilter(new PartitionedSignal[] {far}, 2, RATE, 4000);
    float[] played = Signals.noise(3, BLOCKS * BLOCK, 0.1, 0);
    for (int i = 0; i < BLOCKS; i++) {
      far.push(block(played, i));
      filter.filter(block(Signals.join(new float[40], played), i), false);
      filter.assess();
      filter.learn(false);
    }
    float[] path = new float[2 * BLOCK];
    filter.readPath(0, path);
    assertThat(gainDb(path, 6000)).isCloseTo(0, within(0.2));
    assertThat(gainDb(path, 2000)).isLessThan(-30);
  }

  private static double gainDb(float[] path, double hz) {
    float[] tone = Signals.tone(RATE, hz, 0.2, 1);
    return Signals.ratioDb(Signals.convolve(tone, path), tone, RATE, 0.1, 0.2);
  }

  private static float[] afterFastGain(float[] mic) {
    FastGain gain = new FastGain(MONO);
    float[] out = new float[mic.length];
    for (int i = 0; i < BLOCKS; i++) {
      float[] estimate = block(ECHO, i);
      gain.apply(estimate, minus(block(mic, i), estimate));
      System.arraycopy(minus(block(mic, i), estimate), 0, out, i * BLOCK, BLOCK);
    }
    return out;
  }

  @Test
  void theFastGainFollowsALimiterAndLeavesAVoiceAlone() {
    float[] limited = ECHO.clone();
    for (int i = 0; i < limited.length; i++) {
      limited[i] *= (float) (0.6 + 0.2 * Math.sin(2 * Math.PI * 3 * i / RATE));
    }
    assertThat(lastHalfDb(minus(limited, ECHO), afterFastGain(limited))).isGreaterThan(18);
    assertThat(lastHalfDb(VOICE, minus(afterFastGain(Signals.mix(ECHO, VOICE)), VOICE)))
        .isGreaterThan(100);
  }

  @Test
  void aBlendOfTwoUnrelatedErrorsBeatsBoth() {
    ErrorCombiner blend = new ErrorCombiner(MONO);
    float[] out = new float[ECHO.length];
    for (int i = 0; i < BLOCKS; i++) {
      float[] error = block(ECHO, i);
      blend.combine(error, block(VOICE, i), true);
      System.arraycopy(error, 0, out, i * BLOCK, BLOCK);
    }
    assertThat(lastHalfDb(ECHO, out)).isCloseTo(3, within(0.4));
  }

  @Test
  void aRivalThatWinsOnlyAToneDoesNotHoldItsOwn() {
    float[] quiet = Signals.scale(VOICE, 0.1);
    float[] withTone = Signals.mix(quiet, Signals.tone(RATE, 1000, 1, 0.2));
    BroadbandComparison chasing = new BroadbandComparison(MONO);
    BroadbandComparison better = new BroadbandComparison(MONO);
    for (int i = 0; i < BLOCKS; i++) {
      float micEnergy = 0.02f * BLOCK;
      boolean chaserHolds =
          chasing.holds(block(withTone, i), block(Signals.scale(ECHO, 0.3), i), micEnergy);
      assertThat(chaserHolds && i > 3).isFalse();
      assertThat(better.holds(block(ECHO, i), block(quiet, i), micEnergy)).isTrue();
    }
  }

  private static float offsetAfter(float[] signal, float truth) {
    DcOffsetTracker tracker = new DcOffsetTracker(MONO);
    for (int i = 0; i < BLOCKS; i++) {
      float[] left = new float[BLOCK];
      Arrays.fill(left, truth - tracker.offset());
      tracker.update(Signals.mix(left, block(signal, i)));
    }
    return tracker.offset();
  }

  @Test
  void anOffsetIsFoundInTheQuietMomentsAndBassIsNone() {
    float[] talk = Signals.splice(Signals.scale(VOICE, 1e-3), VOICE, 20 * BLOCK);
    assertThat(offsetAfter(talk, 0.05f)).isCloseTo(0.05f, within(2e-5f));
    assertThat(offsetAfter(Signals.noise(3, ECHO.length, 0.1, 0.9), 0)).isZero();
  }

  private static ReplayStart opening(float[] far, float[] mic) {
    ReplayStart opening = new ReplayStart(new History(far, mic, BLOCKS - 1), MONO);
    opening.survey(0, Integer.MAX_VALUE);
    return opening;
  }

  @Test
  void theReplayBeginsAfterATalkerAndNotBeforeTheEcho() {
    float[] heard = Signals.scale(ECHO, 0.1);
    int start = (BLOCKS - 21) * BLOCK;
    assertThat(opening(ECHO, heard).replayBlocks()).isEqualTo(62);
    assertThat(opening(ECHO, Signals.splice(VOICE, heard, start)).replayBlocks()).isEqualTo(20);
    assertThat(
            opening(ECHO, Signals.splice(Signals.scale(VOICE, 1e-3), heard, start)).replayBlocks())
        .isEqualTo(20);
  }

  @Test
  void thePriorFollowsTheFarEndsLevelAndNotTheMicrophones() {
    double prior = opening(ECHO, Signals.scale(ECHO, 0.1)).noiseOverGain();
    assertThat(opening(ECHO, ECHO).noiseOverGain() / prior).isCloseTo(1, within(0.01));
    assertThat(opening(Signals.scale(ECHO, 4), ECHO).noiseOverGain() / prior)
        .isCloseTo(16, within(0.2));
  }
}
