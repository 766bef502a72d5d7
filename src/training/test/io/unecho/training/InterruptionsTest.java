package io.unecho.training;

import static io.unecho.testing.Options.RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.unecho.testing.Signals;
import org.junit.jupiter.api.Test;

class InterruptionsTest {
  private static final int LENGTH = 8 * RATE;

  /** Two prompts, from 1 to 3 s and from 5 to 8 s. */
  private static final float[] FAR =
      Sounds.multiply(
          Signals.noise(1, LENGTH, 0.1, 0),
          Sounds.of(LENGTH, i -> (i >= RATE && i < 3 * RATE) || i >= 5 * RATE ? 1 : 0));

  private final Interruptions breaks = new Interruptions(new Studio(new Dice(1), RATE, LENGTH));

  @Test
  void aLoudspeakerInStandbySwallowsTheStartOfEachPrompt() {
    float[] gain = breaks.standby(FAR);
    for (int start : new int[] {RATE, 5 * RATE}) {
      assertThat(gain[start + RATE / 15]).isCloseTo(0, within(0.01f));
      assertThat(gain[start + 7 * RATE / 4]).isCloseTo(1, within(0.01f));
    }
  }

  @Test
  void theLagChangesOnlyWhereAPromptStarts() {
    float[] lag = breaks.lagPerPrompt(FAR);
    assertThat(lag[RATE]).isEqualTo(lag[5 * RATE - 1]).isNotEqualTo(lag[5 * RATE]);
    assertThat(lag[5 * RATE]).isEqualTo(lag[LENGTH - 1]);
  }

  @Test
  void allSignalsLoseTheSameCycles() {
    float[] one = Sounds.of(LENGTH, i -> i);
    float[] other = one.clone();
    breaks.loseCycles(one, other);
    assertThat(one).isEqualTo(other);
    assertThat(one[LENGTH * 9 / 10]).isGreaterThan(LENGTH * 9 / 10);
  }
}
