package io.unecho.engine.cancel.subtract;

import static io.unecho.testing.Options.BLOCK;
import static io.unecho.testing.Options.MONO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class GainRampTest {
  @Test
  void aNewGainIsReachedAlongARampOfTwoMilliseconds() {
    float[] ones = new float[BLOCK];
    Arrays.fill(ones, 1);
    float[] out = new float[BLOCK];
    new GainRamp(MONO).add(ones, 1, out);
    for (int i = 0; i < BLOCK; i++) {
      assertThat(out[i]).isCloseTo(Math.min(1, (i + 1) / 32f), within(1e-6f));
    }
  }
}
