package io.unecho.cli.live;

import io.unecho.State;
import io.unecho.live.session.LiveDisplay;
import io.unecho.live.session.LiveReading;
import io.unecho.report.Figures;
import io.unecho.text.UserText;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;

/** Shows a live call in a pipe or a file: a line at the start, and one for each lasting change. */
final class LiveLog implements LiveDisplay {
  /** A change must last this long to be logged. */
  private static final double LASTING_S = 2;

  private static final double NOTABLE_DELAY_MS = 10;

  /** Dropouts that go on are logged ever more rarely, up to once in this time. */
  private static final double LONGEST_DROPOUT_PAUSE_S = 600;

  private final PrintWriter log;
  private @Nullable LiveReading logged;
  private State loggedState = State.NO_FAR_END;
  private State state = State.NO_FAR_END;
  private double unchangedS;
  private double dropoutPauseS = LASTING_S;

  LiveLog(PrintWriter log) {
    this.log = log;
  }

  /** As seldom as will still catch each spell of double talk, which the status holds for 300 ms. */
  @Override
  public long periodMs() {
    return 250;
  }

  @Override
  public void say(String news) {
    log.println(UserText.oneLine(news));
  }

  @Override
  public void show(LiveReading now) {
    // Taking turns to talk is no change.
    state =
        switch (now.state()) {
          case NO_FAR_END -> loggedState;
          case DOUBLE_TALK -> State.CANCELLING;
          default -> now.state();
        };
    if (logged != null
        && state == loggedState
        && now.asleep() == logged.asleep()
        && now.bypassed() == logged.bypassed()
        && !(Math.abs(now.delayMs() - logged.delayMs()) > NOTABLE_DELAY_MS)) {
      unchangedS = now.seconds();
    }
    if (now.seconds() - unchangedS >= LASTING_S) {
      write(now);
    } else if (logged != null
        && now.dropouts() > logged.dropouts()
        && now.seconds() - logged.seconds() >= dropoutPauseS) {
      dropoutPauseS = Math.min(LONGEST_DROPOUT_PAUSE_S, 2 * dropoutPauseS);
      write(now);
    }
  }

  private void write(LiveReading now) {
    logged = now;
    loggedState = state;
    unchangedS = now.seconds();
    String head = Figures.fixed(now.seconds(), 0) + " s: " + now.stateText();
    if (now.asleep()) {
      log.println(head + ", " + now.healthText());
      return;
    }
    log.println(
        String.join(
            ", ",
            head,
            "far " + Figures.fixed(now.farDb(), 0),
            "mic " + Figures.fixed(now.micDb(), 0),
            "out " + Figures.fixed(now.outDb(), 0) + " dBFS",
            "ERLE " + now.erleText(),
            now.timingText(),
            now.healthText()));
  }
}
