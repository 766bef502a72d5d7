package io.unecho;

import static org.assertj.core.api.Assertions.assertThat;

import io.unecho.testing.Slow;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The short form of scripts/soak. */
@Slow
class SoakTest {
  @ParameterizedTest
  @CsvSource({"FNTF, 0.15", "LAGUERRE, 0.04"})
  void staysSound(Algorithm algorithm, double hours) {
    Soak soak = new Soak(algorithm, hours);
    assertThat(soak.finite).isTrue();
    assertThat(soak.worstRiseDb).isLessThanOrEqualTo(3);
    assertThat(soak.firstErleDb).isGreaterThan(38);
    assertThat(soak.lastErleDb).isGreaterThan(soak.firstErleDb - 2);
  }
}
