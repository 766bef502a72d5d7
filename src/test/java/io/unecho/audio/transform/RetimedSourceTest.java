package io.unecho.audio.transform;

import static org.assertj.core.api.Assertions.assertThat;

import io.unecho.audio.ArraySource;
import io.unecho.audio.AudioSource;
import io.unecho.testing.Signals;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RetimedSourceTest {
  @ParameterizedTest
  @CsvSource({"16000, 1.0007", "16000, 0.91875", "48000, 1", "8000, 1", "44100, 1.01"})
  void aToneComesOutAtItsNewPitchAndInPhase(int rateHz, double speed) throws IOException {
    AudioSource tone = new ArraySource(Signals.tone(rateHz, 3000, 1, 0.5), rateHz);
    float[] got = new RetimedSource(tone, 16000, speed).readAll(99_999);
    float[] expected = Signals.tone(16000, 3000 * speed, 2, -0.5);
    assertThat(got.length).isEqualTo((int) Math.ceil(16000 / speed - 1e-6));
    assertThat(Signals.ratioDb(got, Signals.mix(got, expected), 16000, 0.1, 0.9)).isGreaterThan(65);
  }
}
