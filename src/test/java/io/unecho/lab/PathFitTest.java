package io.unecho.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.unecho.g168.Hybrid;
import io.unecho.testing.Signals;
import io.unecho.theory.PathFit;
import io.unecho.theory.PrecisionBound;
import org.junit.jupiter.api.Test;

class PathFitTest {
  private static final float[] WHITE = Signals.noise(1, 200_000, 0.1, 0);

  @Test
  void anExponentialPathTakesOneSectionAtItsOwnPole() {
    float[] path = new float[512];
    for (int tap = 0; tap < path.length; tap++) {
      path[tap] = (float) Math.pow(0.9, tap);
    }
    PathFit fit = new PathFit(path, WHITE);
    assertThat(fit.network(40)).contains(new PathFit.Network(0.9, 1));
    assertThat(fit.taps(40)).isCloseTo((int) Math.ceil(-2 / Math.log10(0.9)), within(1));
  }

  @Test
  void aTelephonePathWantsASmallPole() {
    PathFit fit = new PathFit(new Hybrid(2, 6, 0).response(false), WHITE);
    assertThat(fit.taps(45)).isCloseTo(94, within(1));
    assertThat(fit.network(45).orElseThrow().pole()).isBetween(0.1, 0.3);
    assertThat(fit.network(45).orElseThrow().order()).isBetween(60, 70);
  }

  @Test
  void thePrecisionBoundGivesThePapersFigures() {
    PrecisionBound bound = new PrecisionBound(8.0467, 1.3913, 0.99);
    assertThat(bound.errorBound()).isCloseTo(0.0021, within(5e-5));
    assertThat(bound.precision()).isCloseTo(1.3322e-6, within(1e-9));
    assertThat(bound.mantissaBits()).isEqualTo(20);
  }
}
