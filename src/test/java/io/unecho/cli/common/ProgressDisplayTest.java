package io.unecho.cli.common;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressDisplayTest {
  @Test
  void onlyALongJobShowsProgress() {
    StringWriter shown = new StringWriter();
    AtomicLong nanos = new AtomicLong();
    try (ProgressDisplay display = new ProgressDisplay(new PrintWriter(shown), true, nanos::get)) {
      display.update("Cancelling", 10, 600);
      assertThat(shown.toString()).isEmpty();
      nanos.set(1_000_000_000);
      display.update("Cancelling", 300, 600);
      assertThat(shown.toString()).startsWith("Cancelling: 300 s of 600 s (50%)").endsWith("\r");
    }
  }
}
