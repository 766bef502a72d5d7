package io.unecho.live.pipewire;

import io.unecho.live.device.Disposal;
import java.io.IOException;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * This process as a PipeWire client. It has two threads: the loop, which handles the protocol and
 * calls the listeners, and the real-time thread, which runs the streams in the server's cycle.
 */
final class Client implements AutoCloseable {
  /** Before version 1.4 client.conf loads no real-time module, and client-rt.conf is needed. */
  private static final Pattern OLD_VERSION = Pattern.compile("(0|1\\.[0-2])\\..*");

  private final long loop;
  private final long context;

  /** Throws, with a clause that says why, if the library or the server is of no use. */
  Client() throws IOException {
    try {
      if (!Native.has("pw_stream_get_time_n")) {
        throw new IOException("libpipewire is older than 0.3.50");
      }
    } catch (LinkageError e) {
      throw new IOException("libpipewire-0.3 is not installed", e);
    }
    Native.call("pw_init");
    loop = Native.call("pw_thread_loop_new", "unecho pipewire");
    String config = OLD_VERSION.matcher(version()).matches() ? "client-rt.conf" : "client.conf";
    long properties =
        Native.properties(Map.of("config.name", config, "application.name", "unecho"));
    context =
        loop == 0
            ? 0
            : Native.call(
                "pw_context_new", Native.call("pw_thread_loop_get_loop", loop), properties);
    if (context == 0) {
      throw new IOException("PipeWire's " + config + " does not load");
    }
    Native.call("pw_core_disconnect", connect());
    Native.call("pw_thread_loop_start", loop);
  }

  static String version() {
    return Native.text(Native.call("pw_get_library_version"));
  }

  /** With the loop locked: a new connection to the server, as a struct pw_core. */
  long connect() throws IOException {
    long core = Native.call("pw_context_connect", context);
    if (core == 0) {
      throw new IOException("PipeWire's own socket does not answer (check XDG_RUNTIME_DIR)");
    }
    return core;
  }

  /** Keeps the loop from running until {@link #unlock}. Other threads need that for most calls. */
  void lock() {
    Native.call("pw_thread_loop_lock", loop);
  }

  void unlock() {
    Native.call("pw_thread_loop_unlock", loop);
  }

  void locked(Runnable action) {
    lock();
    try {
      action.run();
    } finally {
      unlock();
    }
  }

  /** Ends the callbacks into Java. The rest goes with the process. */
  @Override
  public void close() {
    Disposal.run(() -> Native.call("pw_thread_loop_stop", loop));
  }
}
