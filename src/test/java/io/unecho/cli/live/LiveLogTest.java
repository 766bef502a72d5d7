package io.unecho.cli.live;

import static org.assertj.core.api.Assertions.assertThat;

import io.unecho.State;
import io.unecho.live.session.LiveReading;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;

class LiveLogTest {
  private final StringWriter printed = new StringWriter();
  private final LiveLog log = new LiveLog(new PrintWriter(printed, true));
  private int tenths;
  private boolean asleep;

  private void pass(double seconds, State state, double delayMs, long dropouts) {
    for (int tick = 0; tick < 10 * seconds; tick++) {
      log.show(
          new LiveReading(
              ++tenths / 10.0,
              asleep,
              state,
              false,
              -20,
              -30,
              -70,
              List.of(40.0),
              delayMs,
              0,
              0.01,
              dropouts));
    }
  }

  private List<String> lines() {
    return printed.toString().lines().toList();
  }

  @Test
  void anHourOfConversationIsTwoLinesAndEachLastingChangeOneMore() {
    pass(5, State.NO_FAR_END, Double.NaN, 0);
    for (int turn = 0; turn < 300; turn++) {
      pass(0.5, State.LEARNING, 40, 0);
      pass(4.5, State.CANCELLING, 41, 0);
      pass(3, State.DOUBLE_TALK, 40, 0);
      pass(4, State.NO_FAR_END, 40, 0);
    }
    assertThat(lines()).hasSize(2);
    assertThat(lines().get(1))
        .isEqualTo(
            "7 s: cancelling, far -20, mic -30, out -70 dBFS, ERLE 40.0 dB, delay 41.0 ms, drift 0"
                + " ppm, load 1.0%, dropouts 0");
    pass(60, State.CANCELLING, 180, 0);
    pass(60, State.CANCELLING, 180, 1);
    pass(60, State.NO_ECHO, Double.NaN, 1);
    assertThat(lines()).hasSize(5);
    assertThat(lines().subList(2, 5).toString())
        .containsSubsequence("180.0 ms", "dropouts 1", "no echo");
  }

  @Test
  void endlessDropoutsDoNotFloodTheLog() {
    for (int second = 0; second < 3600; second++) {
      pass(1, State.CANCELLING, 40, second);
    }
    assertThat(lines()).hasSizeBetween(10, 16);
  }

  @Test
  void sleepingAndWakingAreOneLineEachWithNoOldLevels() {
    asleep = true;
    pass(60, State.CANCELLING, 40, 0);
    asleep = false;
    pass(60, State.CANCELLING, 40, 0);
    assertThat(lines()).hasSize(2);
    assertThat(lines().get(0))
        .isEqualTo("2 s: waiting for a program to use the microphone, load 1.0%, dropouts 0");
    assertThat(lines().get(1)).startsWith("62 s: cancelling, far -20");
  }
}
