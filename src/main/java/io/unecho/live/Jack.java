package io.unecho.live;

import io.unecho.live.device.Endpoint;
import io.unecho.live.device.Inventory;
import io.unecho.live.device.Stream;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Keeps one signal connected to the device that it should be on, and tells of each switch once. */
final class Jack implements AutoCloseable {
  /** Opens this jack's stream. */
  interface Opener {
    Stream open(Endpoint device) throws IOException;
  }

  private static final long RETRY_NANOS = 500_000_000;

  /** A new default follows an unplugging within this time, and then the switch is all the news. */
  private static final long QUIET_NANOS = 1_000_000_000;

  /** A device that is left is kept open for so long, until the next one has taken over. */
  private static final long OVERLAP_NANOS = 500_000_000;

  private final String role;
  private final Opener opener;
  private final Consumer<String> news;
  private Endpoint device;
  private @Nullable Stream stream;
  private @Nullable Stream leaving;
  private long lostNanos;
  private long retryNanos;
  private boolean missed;

  /** Opens the first device. {@code role} starts a sentence. */
  Jack(String role, Endpoint device, Opener opener, Consumer<String> news) throws IOException {
    this.role = role;
    this.device = device;
    this.opener = opener;
    this.news = news;
    stream = opener.open(device);
  }

  /** {@code wanted} is null while there is no device to be on. */
  void follow(@Nullable Endpoint wanted, long nanos) {
    if (nanos - lostNanos > OVERLAP_NANOS) {
      closeLeaving();
    }
    if (wanted == null
        || !wanted.id().equals(device.id())
        || (stream != null && !stream.connected())) {
      disconnect(nanos);
    }
    String trouble = "'" + device.name() + "' is gone; waiting for it";
    if (stream == null && wanted != null) {
      if (nanos - retryNanos < 0) {
        return;
      }
      try {
        open(wanted);
      } catch (IOException e) {
        retryNanos = nanos + RETRY_NANOS;
        trouble = "Still trying: " + e.getMessage();
      }
    }
    if (stream == null && !missed && nanos - lostNanos > QUIET_NANOS) {
      missed = true;
      news.accept(trouble);
    }
  }

  /**
   * Likewise, but with no gap between two devices that are both there. One that has gone is left at
   * once, as the server may have moved its stream to any other.
   */
  void follow(@Nullable Endpoint wanted, Inventory inventory, long nanos) {
    if (wanted == null || !inventory.has(device)) {
      closeLeaving();
    } else if (stream != null && !wanted.id().equals(device.id())) {
      closeLeaving();
      leaving = stream;
      stream = null;
      lostNanos = nanos;
      retryNanos = nanos;
    }
    follow(wanted, nanos);
  }

  private void closeLeaving() {
    if (leaving != null) {
      leaving.close();
      leaving = null;
    }
  }

  void disconnect(long nanos) {
    if (stream != null) {
      close();
      lostNanos = nanos;
      retryNanos = nanos;
    }
  }

  /** While the whole server is away, no single device is missed. */
  void excuse(long nanos) {
    lostNanos = nanos;
  }

  private void open(Endpoint wanted) throws IOException {
    stream = opener.open(wanted);
    if (!wanted.id().equals(device.id())) {
      news.accept(role + " is now '" + wanted.name() + "'");
    } else if (missed) {
      news.accept("'" + wanted.name() + "' is back");
    }
    device = wanted;
    missed = false;
  }

  @Override
  public void close() {
    closeLeaving();
    if (stream != null) {
      stream.close();
      stream = null;
    }
  }
}
