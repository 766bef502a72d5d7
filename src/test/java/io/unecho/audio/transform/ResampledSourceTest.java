package io.unecho.audio.transform;

import static org.assertj.core.api.Assertions.assertThat;

import io.unecho.audio.ArraySource;
import io.unecho.testing.Signals;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResampledSourceTest {
  @ParameterizedTest
  @CsvSource({"44100, 16000", "8000, 48000", "96000, 48000", "6000, 8000"})
  void aToneKeepsItsLengthLevelAndPhase(int fromHz, int toHz) throws IOException {
    float[] out =
        ResampledSource.to(toHz, new ArraySource(Signals.tone(fromHz, 1000, 2, 0.5), fromHz))
            .readAll(1 << 20);
    float[] expected = Signals.tone(toHz, 1000, 2, 0.5);
    assertThat(out.length).isEqualTo(expected.length);
    assertThat(
            Signals.ratioDb(
                expected, Signals.mix(out, Signals.scale(expected, -1)), toHz, 0.1, 1.9))
        .isGreaterThan(45);
  }
}
