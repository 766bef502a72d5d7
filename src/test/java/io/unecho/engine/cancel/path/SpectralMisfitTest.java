package io.unecho.engine.cancel.path;

import static io.unecho.testing.Options.MONO;
import static io.unecho.testing.Options.RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.unecho.testing.Signals;
import org.junit.jupiter.api.Test;

class SpectralMisfitTest {
  private static final float[] NOISE = Signals.noise(1, 2048, 0.001, 0);

  private static float misfit(float[] error) {
    SpectralMisfit misfit = new SpectralMisfit(MONO);
    misfit.add(error);
    return misfit.measure();
  }

  /** The logarithm of an exponential variable is Euler's constant under that of its mean. */
  @Test
  void whiteNoiseGivesTheLogarithmOfItsPower() {
    double expected = (Math.log(1e-6) - 0.5772) / Math.log(2);

    assertThat((double) misfit(NOISE)).isCloseTo(expected, within(0.15));
  }

  @Test
  void aLoudNoteCountsForLessThanALittleMoreNoise() {
    float[] withNote = Signals.mix(NOISE, Signals.tone(RATE, 440, 1, 0.1));

    assertThat(misfit(withNote)).isLessThan(misfit(Signals.scale(NOISE, 1.2)));
  }
}
