package io.unecho.live;

import io.unecho.live.device.Devices;
import io.unecho.live.device.Endpoint;
import io.unecho.live.device.Stream;
import io.unecho.live.device.VirtualMicrophone;
import java.io.IOException;
import java.util.function.Consumer;

/** Keeps the virtual microphone in the server's list and, if that was asked for, the default. */
final class VirtualJack {
  private static final Endpoint INPUT = Endpoint.named(VirtualMicrophone.NAME);

  /** A new input is listed within this time. */
  private static final long LISTING_NANOS = 2_000_000_000L;

  private static final long RETRY_NANOS = 500_000_000;

  private final VirtualMicrophone microphone;
  private final boolean makeDefault;
  private final Jack jack;
  private long openedNanos;
  private long claimedNanos = System.nanoTime() - RETRY_NANOS;

  VirtualJack(VirtualMicrophone microphone, boolean makeDefault, Consumer<String> news)
      throws IOException {
    this.microphone = microphone;
    this.makeDefault = makeDefault;
    Jack.Opener opener =
        input -> {
          Stream stream = microphone.open();
          openedNanos = System.nanoTime();
          return stream;
        };
    jack = new Jack("The result", INPUT, opener, news);
  }

  void follow(Devices inputs, long nanos) {
    boolean listed = inputs.withId(INPUT.id()).isPresent();
    if (!listed && nanos - openedNanos > LISTING_NANOS) {
      jack.disconnect(nanos);
    }
    jack.follow(INPUT, nanos);
    if (makeDefault
        && listed
        && !inputs.defaultId().equals(INPUT.id())
        && nanos - claimedNanos >= RETRY_NANOS) {
      claimedNanos = nanos;
      microphone.claimDefault();
    }
  }

  boolean recorded() {
    return microphone.recorded();
  }

  void excuse(long nanos) {
    jack.excuse(nanos);
  }

  void close() {
    microphone.restoreDefault();
    jack.close();
  }
}
