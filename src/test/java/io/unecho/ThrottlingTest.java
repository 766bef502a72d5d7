package io.unecho;

import static org.assertj.core.api.Assertions.assertThat;

import io.unecho.engine.Engine;
import io.unecho.testing.Call;
import io.unecho.testing.Edits;
import io.unecho.testing.Signals;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** A path that has held still for 20 s, and what then becomes of it. */
class ThrottlingTest {
  private static final int RATE = 16000;
  private static final int TURN = 20 * RATE;
  private static final float[] FAR = Signals.speech(1, RATE, 30);
  private static final float[] ECHO = Call.echo(FAR, Signals.room(2, RATE, 30, 150));
  private static final float[] OTHER = Call.echo(FAR, Signals.room(3, RATE, 30, 150));

  /** The share of the last 8 s in which the engine rests. */
  private static double restingShare(Settings settings, float[] mic) {
    Engine engine = EchoCanceller.create(RATE, settings).engine();
    int step = RATE / 10;
    int throttled = 0;
    for (int at = 0; at < mic.length; at += step) {
      float[] block = Arrays.copyOfRange(mic, at, at + step);
      engine.process(Arrays.copyOfRange(FAR, at, at + step), block, block, step);
      throttled += at >= 22 * RATE && engine.frame().throttled ? 1 : 0;
    }
    return throttled / 80.0;
  }

  private static float[] moving(float shareASecond) {
    float[] mic = ECHO.clone();
    for (int i = TURN; i < mic.length; i++) {
      mic[i] += shareASecond * (i - TURN) / RATE * (OTHER[i] - ECHO[i]);
    }
    return mic;
  }

  private static double erleDb(float[] mic, double fromS) {
    return new Call(RATE, Call.LINEAR, FAR, mic).erleDb(fromS, 30);
  }

  @Test
  void aStillPathRestsAndAMovingOneDoesNot() {
    assertThat(restingShare(Call.LINEAR, ECHO)).isGreaterThan(0.95);
    assertThat(restingShare(Call.LINEAR, moving(0.05f))).isLessThan(0.2);
  }

  @Test
  void aMuteDoesNotEndTheRestForLong() {
    float[] mic = ECHO.clone();
    Arrays.fill(mic, TURN, TURN + RATE / 5, 0);
    assertThat(restingShare(Call.LINEAR, mic)).isGreaterThan(0.95);
  }

  @Test
  void aSlowFilterWithNoHelperGoesOnLearning() {
    Settings slow = Call.LINEAR.toBuilder().algorithm(Algorithm.NLMS).helper(false).build();
    assertThat(restingShare(slow, ECHO)).isLessThan(0.2);
  }

  @Test
  void aCreepingPathIsFollowed() {
    assertThat(erleDb(moving(0.005f), 20)).isGreaterThan(38);
  }

  @Test
  void aDriftThatHadPausedIsFollowedAtOnce() {
    float[] paused =
        Signals.splice(
            Arrays.copyOf(Edits.stretched(ECHO, 1.0001), ECHO.length),
            Arrays.copyOf(Signals.join(new float[8], ECHO), ECHO.length),
            5 * RATE);
    float[] again = Edits.stretched(Arrays.copyOfRange(paused, TURN, paused.length), 1.0001);
    float[] mic = Arrays.copyOf(Signals.join(Arrays.copyOf(paused, TURN), again), ECHO.length);
    assertThat(erleDb(mic, 20)).isGreaterThan(35);
  }

  @Test
  void aJumpIsFoundThoughTheDelayDriftedWhileTheSearchRested() {
    float[] drifting = Arrays.copyOf(Edits.stretched(ECHO, 1.0001), ECHO.length);
    float[] later = Arrays.copyOf(Edits.delayed(drifting, 0.04), ECHO.length);
    Call call = new Call(RATE, Call.LINEAR, FAR, Signals.splice(drifting, later, TURN));
    assertThat(call.erleDb(20, 30)).isGreaterThan(31.5);
    assertThat(call.erleDb(21, 30)).isGreaterThan(erleDb(drifting, 21) - 0.2);
  }
}
