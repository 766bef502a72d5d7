package io.unecho.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import io.unecho.monitor.TalkSpans.Span;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TalkSpansTest {
  private final List<String> told = new ArrayList<>();
  private int looks;

  /** Each character is a look, 50 ms after the last: a digit for the probability in tenths. */
  private List<Span> spans(String tenths) throws IOException {
    TalkSpans spans =
        new TalkSpans(
            new TalkSpans.Listener() {
              @Override
              public void started(double startS) {
                told.add("start " + startS + " at look " + looks);
              }

              @Override
              public void ended(Span span) {
                told.add("end " + span.endS() + " at look " + looks);
              }
            });
    while (looks < tenths.length()) {
      char digit = tenths.charAt(looks);
      spans.add(++looks / 20.0, (digit - '0') / 10.0);
    }
    spans.finish();
    return spans.spans();
  }

  @Test
  void aClickAndADoubtAreNoTalk() throws IOException {
    assertThat(spans("0090090088888800")).isEmpty();
  }

  @Test
  void aSpanBridgesTheGapsBetweenWordsAndIsToldEarly() throws IOException {
    assertThat(spans("00996000006000000099"))
        .containsExactly(new Span(0.1, 0.55), new Span(0.9, 1));
    assertThat(told)
        .containsExactly(
            "start 0.1 at look 4",
            "end 0.55 at look 17",
            "start 0.9 at look 20",
            "end 1.0 at look 20");
  }
}
