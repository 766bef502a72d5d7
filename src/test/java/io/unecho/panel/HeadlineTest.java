package io.unecho.panel;

import static org.assertj.core.api.Assertions.assertThat;

import io.unecho.State;
import io.unecho.measure.Erle.Kind;
import io.unecho.measure.Erle.Window;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeadlineTest {
  @Test
  void aWordAtTheStartOfATurnRaisesNoAlarm() {
    List<Window> turn =
        List.of(
            new Window(0, Kind.SILENCE, -90, -20, -20), new Window(1, Kind.ECHO, -20, -22, -23));
    assertThat(Headline.of(State.CANCELLING, turn, false).tone()).isEqualTo(Headline.Tone.CALM);
  }

  @ParameterizedTest
  @CsvSource({
    "CANCELLING, ECHO, -30, -65, GOOD, Echo is being removed",
    "LEARNING, ECHO, -30, -50, GOOD, Echo is being removed",
    "CANCELLING, ECHO, -30, -34, BAD, Echo may remain",
    "LEARNING, ECHO, -30, -31, BAD, Echo may remain",
    "CANCELLING, ECHO, -62, -66, CALM, The echo is faint",
    "LEARNING, SILENCE, -60, -60, CALM, Learning the echo",
    "DOUBLE_TALK, DOUBLE_TALK, -20, -21, CALM, Both ends are talking",
    "NO_ECHO, ECHO, -40, -60, CALM, No echo is found",
    "CANCELLING, ECHO, -120, -120, CALM, The microphone is silent",
    "NO_FAR_END, SILENCE, -40, -60, CALM, Ready: nothing is playing"
  })
  void successIsClaimedOnlyWhereItWasMeasured(
      State state, Kind kind, double micDb, double outDb, Headline.Tone tone, String title) {
    Headline headline =
        Headline.of(state, Collections.nCopies(4, new Window(0, kind, -20, micDb, outDb)), false);
    assertThat(headline.title()).isEqualTo(title);
    assertThat(headline.tone()).isEqualTo(tone);
  }
}
