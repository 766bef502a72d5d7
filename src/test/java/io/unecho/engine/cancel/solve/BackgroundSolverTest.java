package io.unecho.engine.cancel.solve;

import static io.unecho.testing.Options.BLOCK;
import static io.unecho.testing.Options.RATE;
import static io.unecho.testing.Options.block;
import static org.assertj.core.api.Assertions.assertThat;

import io.unecho.engine.align.Aligner;
import io.unecho.engine.frame.Aligned;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.testing.Options;
import io.unecho.testing.Signals;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class BackgroundSolverTest {
  private static final int TAIL = RATE * 32 / 1000;
  private static final float[] FAR = Signals.noise(1, 4 * RATE, 0.1, 0);

  /** A room that rings for twice the tail. */
  private static final float[] PATH = Signals.noise(2, 2 * TAIL, 0.02, 0);

  private final EngineOptions options = Options.of(1, 32);
  private final Aligned aligned = new Aligned(options);
  private final BackgroundSolver solver =
      new BackgroundSolver(options, new Aligner(options, aligned).past(), aligned);
  private int rounds;

  /** How often the solver beats a filter that knows the path's first taps. */
  private int wins(int knownTaps) {
    float[] mic = Signals.mix(Signals.convolve(FAR, PATH), Signals.noise(3, FAR.length, 1e-3, 0));
    float[] estimate = Signals.convolve(FAR, Arrays.copyOf(PATH, knownTaps));
    float[] error = Signals.mix(mic, Signals.scale(estimate, -1));
    int wins = 0;
    rounds = 0;
    for (int index = 0; index < FAR.length / BLOCK; index++) {
      aligned.far[0].push(block(FAR, index));
      System.arraycopy(block(mic, index), 0, aligned.emphasisedMic, 0, BLOCK);
      solver.store(block(error, index), true);
      if (solver.ready()) {
        solver.begin(null);
        rounds++;
      } else if (solver.advance(true)) {
        wins++;
      }
    }
    return wins;
  }

  @Test
  void aBetterPathWins() {
    assertThat(wins(TAIL / 2)).isGreaterThan(5);
  }

  @Test
  void tapsBeyondAFixedTailWinNothing() {
    assertThat(wins(TAIL)).isZero();
  }

  @Test
  void talkersSpendTheBudgetAndAChangedEchoRenewsIt() {
    for (int again = 0; again < 20; again++) {
      solver.restartIfResting();
      wins(TAIL);
    }
    assertThat(rounds).isLessThanOrEqualTo(1);
    solver.restart();
    wins(TAIL);
    assertThat(rounds).isGreaterThan(2);
  }
}
