package io.unecho.cli;

import java.io.PrintWriter;
import java.util.List;

/** Shows a live call. */
interface LiveDisplay extends AutoCloseable {
  /** {@code opening} is what has been printed about the call so far. */
  static LiveDisplay on(PrintWriter err, List<String> opening) {
    return Terminal.enableRedrawing()
        ? new LiveScreen(err, opening, Terminal.shows(LiveScreen.BLOCKS))
        : new LiveLog(err);
  }

  void say(String news);

  void show(LiveReading reading);

  @Override
  default void close() {}
}
