package io.unecho.dsp.resample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.unecho.testing.Signals;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DecimatorTest {
  @ParameterizedTest
  @CsvSource({"1, 5", "3, 256", "4, 200", "12, 601"})
  void itIsTheFilterAtEveryFewSamples(int step, int count) {
    float[] filter = Signals.noise(1, 16 * step, 0.1, 0);
    float[] in = Signals.noise(2, 7 + (count - 1) * step + filter.length, 1, 0);
    float[] out = new float[count + 4];
    new Decimator(filter, step).run(in, 7, out, 3, count);
    float[] expected = new float[out.length];
    for (int i = 0; i < count; i++) {
      for (int m = 0; m < filter.length; m++) {
        expected[3 + i] += filter[m] * in[7 + i * step + m];
      }
    }
    assertThat(out).containsExactly(expected, within(1e-5f));
  }
}
