package io.unecho.offline.survey;

import static io.unecho.testing.Options.RATE;
import static org.assertj.core.api.Assertions.assertThat;

import io.unecho.audio.ArraySource;
import io.unecho.testing.Call;
import io.unecho.testing.Signals;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SurveyorTest {
  private static WhitenedLowBand lowBand(float[] sound, double speed) throws IOException {
    return WhitenedLowBand.of(new ArraySource(sound, RATE), speed, Double.POSITIVE_INFINITY);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aFaintEchoThatLastsIsNotTriedAtOtherSpeeds(int seed) throws IOException {
    float[] played = Signals.speech(seed, RATE, 20);
    float[] echo = Call.echo(played, Signals.room(2, RATE, 40, 110));
    float[] heard = Signals.mix(echo, Signals.noise(seed, echo.length, 2 * Signals.rms(echo), 0.8));
    List<Double> tried = new ArrayList<>();
    try (WhitenedLowBand far = lowBand(played, 1);
        WhitenedLowBand mic = lowBand(heard, 1)) {
      Survey survey =
          Surveyor.survey(
              far,
              mic,
              speed -> {
                tried.add(speed);
                return lowBand(played, speed);
              });
      assertThat(survey.echo()).isNotEmpty();
    }
    assertThat(tried).isEmpty();
  }
}
