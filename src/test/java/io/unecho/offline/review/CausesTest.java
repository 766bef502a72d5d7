package io.unecho.offline.review;

import static org.assertj.core.api.Assertions.assertThat;

import io.unecho.Settings;
import io.unecho.offline.render.Timeline;
import io.unecho.offline.survey.Survey;
import java.util.List;
import org.junit.jupiter.api.Test;

class CausesTest {
  private static String advice(boolean found) {
    Settings settings = Settings.defaults();
    Timeline timeline = Timeline.shifted(0, 16000, settings);
    return new Causes(Survey.none(), settings, timeline, "leave out --causal", found)
        .explain(List.of(new ResidualEcho(2, 9, 0)))
        .warnings()
        .get(0);
  }

  @Test
  void aLongerTailIsNoMendForAnEchoThatWasNeverFound() {
    assertThat(advice(true)).contains("--tail");
    assertThat(advice(false)).contains("too faint", "leave out --causal").doesNotContain("--tail");
  }
}
