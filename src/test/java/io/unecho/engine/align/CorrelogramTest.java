package io.unecho.engine.align;

import static io.unecho.testing.Options.BLOCK;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CorrelogramTest {
  @ParameterizedTest
  @CsvSource({"18, 500", "10, 3700"})
  void ofLikePeaksAPeriodApartTheEarliestIsTaken(float firstHeight, int expectedLag) {
    float[] products = new float[40 * BLOCK];
    products[BLOCK / 2 + 500] = firstHeight;
    products[BLOCK / 2 + 3700] = 20;
    float[] variance = new float[40];
    Arrays.fill(variance, 1);
    Correlogram correlogram = new Correlogram(BLOCK, 40, 0.1f, 7);

    assertThat(correlogram.add(products, variance, 1)).isTrue();
    assertThat(correlogram.peakLag()).isEqualTo(expectedLag);
  }
}
