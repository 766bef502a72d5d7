package io.unecho.live;

import io.unecho.live.device.Devices;
import io.unecho.live.device.Endpoint;
import io.unecho.live.device.Stream;
import io.unecho.live.pulse.VirtualMicrophone;
import io.unecho.live.routing.DeviceRequest;
import io.unecho.live.stream.Playout;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Keeps the virtual microphone in the server's list and, if that was asked for, the default. */
final class VirtualJack {
  private static final Endpoint INPUT = Endpoint.named(VirtualMicrophone.NAME);

  /** A new input is listed within this time. */
  private static final long LISTING_NANOS = 2_000_000_000L;

  private static final long RETRY_NANOS = 500_000_000;

  private final VirtualMicrophone microphone;
  private final boolean makeDefault;
  private final boolean micFollows;
  private final Jack jack;

  /** The input that gets the default back at the end. */
  private @Nullable Endpoint heir;

  private long openedNanos;
  private long claimedNanos = System.nanoTime() - RETRY_NANOS;

  VirtualJack(
      VirtualMicrophone microphone,
      DeviceRequest request,
      int rateHz,
      Playout playout,
      Consumer<String> news)
      throws IOException {
    this.microphone = microphone;
    makeDefault = request.makeDefault();
    micFollows = request.mic() == null;
    Jack.Opener opener =
        input -> {
          Stream stream = microphone.open(rateHz, playout, playout);
          openedNanos = System.nanoTime();
          return stream;
        };
    jack = new Jack("The result", INPUT, opener, news);
  }

  /** {@code mic} is the real microphone in use, if there is one. */
  void follow(Devices inputs, @Nullable Endpoint mic, long nanos) {
    Endpoint rival =
        inputs.withId(inputs.defaultId()).filter(VirtualJack::isMicrophone).orElse(null);
    if (rival != null) {
      heir = rival;
    } else if (mic != null && (micFollows || heir == null || inputs.again(heir).isEmpty())) {
      heir = mic;
    }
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
      microphone.trySetDefaultInput(INPUT.id());
    }
  }

  void excuse(long nanos) {
    jack.excuse(nanos);
  }

  private static boolean isMicrophone(Endpoint input) {
    return input.kind() != Endpoint.Kind.OWN && input.kind() != Endpoint.Kind.MONITOR;
  }

  void close() {
    if (makeDefault && heir != null) {
      microphone.trySetDefaultInput(heir.id());
    }
    jack.close();
  }
}
