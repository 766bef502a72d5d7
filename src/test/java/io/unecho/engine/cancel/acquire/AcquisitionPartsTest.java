package io.unecho.engine.cancel.acquire;

import static io.unecho.testing.Options.BLOCK;
import static io.unecho.testing.Options.MONO;
import static io.unecho.testing.Options.block;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.unecho.engine.frame.Aligned;
import io.unecho.filter.block.Learner;
import io.unecho.testing.History;
import io.unecho.testing.Signals;
import org.junit.jupiter.api.Test;

class AcquisitionPartsTest {
  private static final float[] FAR = Signals.noise(1, 100 * BLOCK, 0.1, 0.5);
  private static final float[] PATH = Signals.noise(2, 32, 0.1, 0);
  private static final float[] MIC = Signals.convolve(FAR, PATH);

  private final History history = new History(FAR, MIC, 60);

  private LearnerRun caughtUp() {
    Learner learner = Learner.ftf(32);
    LearnerRun run = new LearnerRun(learner, history, MONO);
    run.begin(0, 20, 1e-7);
    int blocks = 0;
    for (; !run.current(); blocks++) {
      history.newest++;
      run.advance(3 * learner.cost());
    }
    assertThat(blocks).as("it gains two blocks in each").isBetween(9, 11);
    return run;
  }

  @Test
  void aLearnerCatchesUpWithinItsWorkAndFindsThePath() {
    float[] taps = new float[PATH.length];
    caughtUp().readPath(taps);
    assertThat(taps).containsExactly(PATH, within(1e-4f));
  }

  private boolean passes(float[] mic, double trackerErrorShare) {
    Aligned aligned = new Aligned(MONO);
    HoldoutValidation validation = new HoldoutValidation(MONO, aligned);
    history.newest = 60;
    validation.begin(caughtUp(), 0);
    aligned.far[0].push(block(FAR, 79));
    boolean passed = false;
    for (int i = 80; validation.running(); i++) {
      aligned.far[0].push(block(FAR, i));
      System.arraycopy(block(mic, i), 0, aligned.emphasisedMic, 0, BLOCK);
      passed = validation.passes(Signals.scale(block(mic, i), trackerErrorShare));
    }
    return passed;
  }

  @Test
  void weightsPassOnlyIfTheyCancelNewSoundBetterThanTheTracker() {
    assertThat(passes(MIC, 0.1)).isTrue();
    assertThat(passes(Signals.scale(MIC, 1.2), 0.1)).as("the tracker is better").isFalse();
    assertThat(passes(Signals.scale(MIC, 3), 1)).as("neither cancels").isFalse();
  }

  @Test
  void theBudgetGivesTwelveSecondsAndThenAFiftieth() {
    AcquisitionBudget budget = new AcquisitionBudget(MONO);
    int acquired = 0;
    int blocks = MONO.blocks(1_000_000);
    for (int i = 0; i < blocks; i++) {
      boolean acquiring = budget.permits();
      acquired += acquiring ? 1 : 0;
      budget.count(acquiring, false);
    }
    assertThat(acquired).isCloseTo(MONO.blocks(11_000) + blocks / 50, within(20));
  }

  @Test
  void anUnfinishedAcquisitionIsRetriedTwice() {
    AcquisitionBudget budget = new AcquisitionBudget(MONO);
    budget.renew();
    int retries = 0;
    for (int i = 0; i < 1000; i++) {
      budget.count(false, true);
      retries += budget.retries() ? 1 : 0;
    }
    assertThat(retries).isEqualTo(2);
  }
}
