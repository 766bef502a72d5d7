package io.unecho.engine.cancel.track;

import static io.unecho.testing.Options.BLOCK;
import static io.unecho.testing.Options.MONO;
import static io.unecho.testing.Options.RATE;
import static io.unecho.testing.Options.block;
import static org.assertj.core.api.Assertions.assertThat;

import io.unecho.dsp.spectrum.PartitionedSignal;
import io.unecho.engine.cancel.kalman.KalmanFilter;
import io.unecho.testing.Signals;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StepControlTest {
  private static final float[] FAR = Signals.noise(1, 400 * BLOCK, 0.1, 0);
  private static final float[] ECHO = Signals.convolve(FAR, Signals.noise(2, 64, 0.05, 0));

  private final StepControl control = new StepControl(MONO);

  @Test
  void theStepIsLargeWhileTheErrorIsEchoAndVanishesInDoubleTalk() {
    PartitionedSignal far = new PartitionedSignal(BLOCK, 2);
    KalmanFilter kalman = new KalmanFilter(new PartitionedSignal[] {far}, 2, RATE, 0);
    float[] talk = Signals.noise(3, FAR.length, 0.05, 0);
    float[] mic = Signals.splice(ECHO, Signals.mix(ECHO, talk), 200 * BLOCK);
    float[] steps = new float[220];
    for (int i = 0; i < steps.length; i++) {
      far.push(block(FAR, i));
      kalman.filter(block(mic, i), false);
      kalman.assess();
      steps[i] = control.step(kalman);
      kalman.learn(false);
    }
    assertThat(steps[5]).isGreaterThan(0.3f);
    assertThat(Arrays.copyOfRange(steps, 200, 220)).containsOnly(0);
  }

  /** Each error is given as its amplitude over the microphone's. */
  @ParameterizedTest
  @CsvSource({
    "0.1, 0.1, NEITHER",
    "0.2, 0.1, KALMAN",
    "0.05, 0.1, FILTER",
    "1, 0.8, NEITHER",
    "2, 1, KALMAN_AFTER_DIVERGENCE"
  })
  void weightsAreCopiedOnlyFromAFilterThatIsBetterAndCancels(
      double filter, double kalman, StepControl.Leader expected) {
    float[] mic = block(ECHO, 1);
    assertThat(control.compare(mic, Signals.scale(mic, filter), Signals.scale(mic, kalman)))
        .isEqualTo(expected);
  }

  @Test
  void lateTapsAdaptLessOftenButAsMuchInAll() {
    TapSchedule schedule = new TapSchedule(32);
    float[] uncertainty = new float[32];
    Arrays.fill(uncertainty, 1);
    float[] totals = new float[32];
    int turnsOfTheLast = 0;
    for (int i = 0; i < 64; i++) {
      float[] weights = schedule.next(uncertainty, true);
      totals = Signals.mix(totals, weights);
      turnsOfTheLast += weights[31] > 0 ? 1 : 0;
    }
    assertThat(totals).containsOnly(64);
    assertThat(turnsOfTheLast).isEqualTo(8);
    assertThat(schedule.next(uncertainty, false)).containsOnly(1);
  }
}
