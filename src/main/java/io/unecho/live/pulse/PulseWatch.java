package io.unecho.live.pulse;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;

/**
 * Hears from a Pulse server when its devices, their states or the defaults change. It ends with
 * that server.
 */
final class PulseWatch implements AutoCloseable {
  private static final Pattern OF_DEVICES = Pattern.compile(" on (sink|source|server)( |$)");

  private final Process subscription = Pactl.start("subscribe");
  private final AtomicBoolean changed = new AtomicBoolean(true);

  private final Runnable onChange;

  PulseWatch(Runnable onChange) throws IOException {
    this.onChange = onChange;
    Thread listener = new Thread(this::listen, "unecho server events");
    listener.setDaemon(true);
    listener.start();
  }

  private void listen() {
    try (BufferedReader events = subscription.inputReader(UTF_8)) {
      for (String event; (event = events.readLine()) != null; ) {
        if (OF_DEVICES.matcher(event).find()) {
          changed.set(true);
          onChange.run();
        }
      }
    } catch (IOException e) {
      close();
    }
    // The server has gone.
    changed.set(true);
    onChange.run();
  }

  boolean alive() {
    return subscription.isAlive();
  }

  /** Whether anything has changed since the last call. */
  boolean changed() {
    return changed.getAndSet(false);
  }

  @Override
  public void close() {
    subscription.toHandle().destroyForcibly();
  }
}
