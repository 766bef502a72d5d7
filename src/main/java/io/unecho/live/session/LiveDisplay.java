package io.unecho.live.session;

/** Shows a live call. */
public interface LiveDisplay extends AutoCloseable {
  /** How often it wants a reading. */
  default long periodMs() {
    return 100;
  }

  void say(String news);

  void show(LiveReading reading);

  @Override
  default void close() {}
}
