package io.unecho.live.routing;

import io.unecho.live.device.Devices;
import io.unecho.live.device.Endpoint;
import io.unecho.live.device.Inventory;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Fits a request to Windows, where a virtual cable stands in for the virtual microphone. */
final class WindowsRequest {
  private static final Pattern CABLE = Pattern.compile("VB-Audio (Virtual )?Cable|VB-CABLE");

  /** Earlier releases listed the devices with this before their names. */
  private static final String OLD_PREFIX = "(?i)^OpenAL Soft on ";

  private WindowsRequest() {}

  static DeviceRequest of(DeviceRequest asked, Inventory inventory) throws IOException {
    if (asked.makeDefault()) {
      throw new IllegalArgumentException(
          "--make-default is for Linux: pick 'CABLE Output' in the call program, or as the input in"
              + " the sound settings");
    }
    Devices inputs = inventory.inputs();
    Devices outputs = inventory.outputs();
    String far = fitted(asked.far(), inputs);
    return new DeviceRequest(
        fitted(asked.mic(), inputs),
        far,
        fitted(asked.speaker(), outputs),
        asked.virtual()
            ? numberOf(cable(outputs, far == null ? null : inputs.choose(far)), outputs)
            : fitted(asked.out(), outputs),
        asked.playsFar(),
        false,
        false);
  }

  /** A part of a name that fits one real device means that, and not its monitor too. */
  private static @Nullable String fitted(@Nullable String wish, Devices devices) {
    if (wish == null) {
      return null;
    }
    String plain = wish.replaceFirst(OLD_PREFIX, "");
    List<Endpoint> real =
        devices.matching(plain).stream()
            .filter(one -> one.kind() != Endpoint.Kind.MONITOR)
            .toList();
    return real.size() == 1 ? numberOf(real.get(0), devices) : plain;
  }

  private static String numberOf(Endpoint device, Devices devices) {
    return String.valueOf(devices.all().indexOf(device) + 1);
  }

  private static Endpoint cable(Devices outputs, @Nullable Endpoint far) throws IOException {
    Endpoint cable =
        outputs.all().stream()
            .filter(output -> CABLE.matcher(output.name()).find())
            .filter(output -> far == null || !far.hears(output))
            // The stereo end of a cable, and not its twin with 16 channels.
            .min(Comparator.comparing(output -> output.name().contains("16ch")))
            .orElseThrow(
                () ->
                    new IOException(
                        "the result needs a virtual cable to reach a call program: install VB-CABLE"
                            + " from vb-audio.com/Cable, or give --record or --out-device"));
    Endpoint usual = outputs.systemDefault().orElseThrow();
    if (far == null && usual.sharesNameWith(cable)) {
      throw new IOException(
          "the default output is the virtual cable '"
              + usual.name()
              + "': choose your loudspeaker or headset again in the sound settings");
    }
    return cable;
  }
}
