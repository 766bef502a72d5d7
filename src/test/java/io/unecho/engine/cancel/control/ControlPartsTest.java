package io.unecho.engine.cancel.control;

import static io.unecho.testing.Options.BLOCK;
import static io.unecho.testing.Options.MONO;
import static io.unecho.testing.Options.RATE;
import static io.unecho.testing.Options.block;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.unecho.engine.cancel.kalman.KalmanFilter;
import io.unecho.engine.cancel.track.Tracker;
import io.unecho.engine.frame.Aligned;
import io.unecho.filter.block.BlockFntf;
import io.unecho.testing.Signals;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ControlPartsTest {
  private static final int BLOCKS = 400;
  private static final float[] ECHO = Signals.noise(1, BLOCKS * BLOCK, 0.1, 0.5);
  private static final float[] VOICE = Signals.noise(2, BLOCKS * BLOCK, 0.1, 0.5);

  private final Aligned aligned = new Aligned(MONO);
  private final KalmanFilter kalman = new KalmanFilter(aligned.far, MONO.tailBlocks(), RATE, 0);
  private final EchoEvidence evidence = new EchoEvidence(MONO);

  /** The far end is {@code far}, and the Kalman filter holds the path 1 and does not adapt. */
  private void take(float[] far, float[] mic, int index) {
    float[] identity = new float[MONO.tailBlocks() * BLOCK];
    identity[0] = 1;
    kalman.writePath(0, identity);
    aligned.far[0].push(block(far, index));
    System.arraycopy(block(mic, index), 0, aligned.emphasisedMic, 0, BLOCK);
    kalman.filter(aligned.emphasisedMic, false);
    kalman.assess();
    evidence.judgeBreadth(kalman.estimatePower());
    evidence.update(aligned.far, aligned.emphasisedMic, kalman);
  }

  @ParameterizedTest
  @ValueSource(ints = {-200, 7, 150})
  void aJumpIsMeasuredInDoubleTalk(int jump) {
    float[] moved = new float[ECHO.length];
    System.arraycopy(ECHO, 256 - jump, moved, 256, ECHO.length - 512);
    float[] mic = Signals.mix(moved, VOICE);
    JumpFinder finder = new JumpFinder(MONO);
    finder.begin();
    double found = Double.NaN;
    for (int i = 2; i < 14 && finder.searching(); i++) {
      take(ECHO, mic, i);
      found = finder.find(block(ECHO, i), aligned);
    }
    assertThat(found).isCloseTo(jump, within(0.25));
  }

  private BackupPathMatcher.Verdict verdictOn(BackupPathMatcher matcher, float[] mic) {
    BackupPathMatcher.Verdict verdict = BackupPathMatcher.Verdict.NOTHING_NEW;
    for (int i = 0; i < 100; i++) {
      take(ECHO, mic, i);
      verdict = matcher.judge(kalman, aligned, kalman, evidence, false);
      if (verdict == BackupPathMatcher.Verdict.FITS || verdict == BackupPathMatcher.Verdict.GONE) {
        break;
      }
    }
    return verdict;
  }

  @Test
  void theBackupPathIsMatchedAtANewVolume() {
    BackupPathMatcher matcher = new BackupPathMatcher(MONO);
    assertThat(verdictOn(matcher, Signals.scale(ECHO, 2.5)))
        .isEqualTo(BackupPathMatcher.Verdict.FITS);
    assertThat(matcher.gain()).isCloseTo(2.5f, within(0.01f));
  }

  @Test
  void anEchoIsGoneUnderSilenceOrAVoiceAloneButNotInDoubleTalk() {
    for (float[] mic : List.of(new float[ECHO.length], VOICE)) {
      assertThat(verdictOn(new BackupPathMatcher(MONO), mic))
          .isEqualTo(BackupPathMatcher.Verdict.GONE);
    }
    assertThat(verdictOn(new BackupPathMatcher(MONO), Signals.mix(ECHO, VOICE)))
        .isEqualTo(BackupPathMatcher.Verdict.NOTHING_NEW);
  }

  @Test
  void doubleTalkIsDetectedFromItsFirstBlocks() {
    float[] mic = Signals.splice(ECHO, Signals.mix(ECHO, VOICE), 50 * BLOCK);
    for (int i = 0; i < 60; i++) {
      take(ECHO, mic, i);
      if (i != 50) {
        assertThat(evidence.nearActive()).as("block %d", i).isEqualTo(i > 50);
      }
    }
  }

  @Test
  void aCancelledToneIsToldFromBroadbandSound() {
    float[] tone = Signals.tone(RATE, 1000, 1, 0.2);
    for (float[] far : List.of(tone, ECHO)) {
      for (int i = 0; i < 100; i++) {
        take(far, far, i);
      }
      assertThat(evidence.toneCancelled()).isEqualTo(Arrays.equals(far, tone));
    }
  }

  /** The share of the last 5 s of 20 in which the filters adapt. */
  private static double adaptingShare(double backupErrorOverTrackers) {
    AdaptationThrottle throttle = new AdaptationThrottle(MONO);
    float[] error = block(VOICE, 0);
    float[] mic = Signals.scale(error, backupErrorOverTrackers);
    int adapted = 0;
    for (int i = 0; i < MONO.blocks(20_000); i++) {
      adapted += i >= MONO.blocks(15_000) && !throttle.idle(false) ? 1 : 0;
      if (throttle.hasTurn()) {
        throttle.compare(mic, new float[BLOCK], error);
      }
      throttle.count(true);
    }
    return (double) adapted / MONO.blocks(5000);
  }

  @Test
  void adaptationIsThrottledOnlyOnceItNoLongerPays() {
    assertThat(adaptingShare(1)).isCloseTo(1 / 16.0, within(0.002));
    assertThat(adaptingShare(1.2)).isOne();
  }

  @ParameterizedTest
  @CsvSource({"0.5, true, 4", "0.2, true, -1", "0.5, false, -1"})
  void onlyALargeCredibleChangeStartsLeastSquaresAgain(
      float misalignment, boolean credible, int expectedBlock) {
    ReacquisitionTrigger trigger = new ReacquisitionTrigger(MONO);
    assertThat(
            IntStream.range(0, 100)
                .filter(i -> trigger.provesTotal(misalignment, credible))
                .findFirst()
                .orElse(-1))
        .isEqualTo(expectedBlock);
  }

  @Test
  void aPathBecomesTheBackupOnlyAfterItHasStayedCalm() {
    Tracker tracker = new Tracker(MONO, new BlockFntf(aligned.far, 16), aligned);
    BackupPath backup = new BackupPath(MONO, aligned);
    int period = MONO.blocks(400);
    for (int i = 0; i < 2 * period - 1; i++) {
      assertThat(backup.backUpIfDue(tracker, true)).isFalse();
    }
    assertThat(backup.backUpIfDue(tracker, false)).isFalse();
    for (int i = 1; i <= 2 * period; i++) {
      assertThat(backup.backUpIfDue(tracker, true)).isEqualTo(i == 2 * period);
    }
  }
}
