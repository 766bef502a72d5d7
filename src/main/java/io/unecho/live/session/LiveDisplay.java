package io.unecho.live.session;

/** Shows a live call. */
public interface LiveDisplay extends AutoCloseable {
  void say(String news);

  void show(LiveReading reading);

  @Override
  default void close() {}
}
