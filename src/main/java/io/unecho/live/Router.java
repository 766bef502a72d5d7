package io.unecho.live;

import io.unecho.live.sound.Devices;
import io.unecho.live.sound.Endpoint;
import io.unecho.live.sound.Inventory;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Decides which devices to use as they come and go: a named one, or else the system's default. */
public final class Router {
  private final Wishes wishes;
  private final @Nullable Endpoint namedMic;
  private final @Nullable Endpoint namedFar;
  private final @Nullable Endpoint namedSpeaker;
  private final @Nullable Endpoint namedOut;
  private final MicFollower micFollower = new MicFollower();
  private final Routing first;

  /**
   * @param system the operating system's name
   * @throws IOException if a device is missing
   * @throws IllegalArgumentException if the devices would feed back
   */
  public Router(Wishes wishes, Inventory inventory, String system) throws IOException {
    this.wishes = wishes;
    Devices inputs = inventory.inputs();
    inputs.requireAny();
    namedMic = choose(inputs, wishes.mic());
    namedFar = choose(inputs, wishes.far());
    namedSpeaker = choose(inventory.outputs(), wishes.speaker());
    namedOut = choose(inventory.outputs(), wishes.out());
    first = route(inventory);
    if (first.hazard() != null) {
      throw new IllegalArgumentException(first.hazard());
    }
    if (first.far() == null && first.speaker() == null) {
      inventory.outputs().requireAny();
      throw new IOException(noFarEnd(system) + "; the inputs are " + inputs.numbered());
    }
    if (first.mic() == null) {
      Endpoint unfit = inputs.systemDefault().orElseThrow();
      String why = Routing.safe(unfit, first.far(), null, first.out()).hazard();
      throw new IllegalArgumentException(
          why != null ? why : "there is no microphone but unecho's own: plug one in");
    }
  }

  private @Nullable Endpoint choose(Devices devices, @Nullable String wish) throws IOException {
    Endpoint device = wish == null ? null : devices.choose(wish);
    if (device != null && device.kind() == Endpoint.Kind.OWN && wishes.virtual()) {
      throw new IllegalArgumentException(
          "'" + device.name() + "' carries unecho's own result: choose a real device");
    }
    return device;
  }

  private static String noFarEnd(String system) {
    String need = "start PulseAudio or PipeWire, whose monitors do";
    if (system.startsWith("Mac")) {
      need =
          "install a loopback device such as BlackHole, and play to it and the headset through a"
              + " Multi-Output Device";
    } else if (system.startsWith("Windows")) {
      need = "enable Stereo Mix, or install a loopback device such as VB-CABLE";
    }
    return "no input hears what the loudspeaker plays: " + need + ", then give --far-device";
  }

  Wishes wishes() {
    return wishes;
  }

  /** The routing at the start, in which no device is away. */
  public Routing first() {
    return first;
  }

  Routing route(Inventory inventory) {
    Devices inputs = inventory.inputs();
    Devices outputs = inventory.outputs();
    Optional<Endpoint> playing =
        namedSpeaker == null
            ? outputs.systemDefault().filter(output -> output.kind() != Endpoint.Kind.OWN)
            : outputs.again(namedSpeaker);
    Optional<Endpoint> heard =
        namedFar == null ? playing.flatMap(inventory::monitorOf) : inputs.again(namedFar);
    Endpoint far = wishes.playsFar() ? null : heard.orElse(null);
    Endpoint speaker = wishes.playsFar() ? playing.orElse(null) : null;
    Endpoint out = namedOut == null ? null : outputs.again(namedOut).orElse(null);
    Optional<Endpoint> mic =
        namedMic == null
            ? micFollower.choose(inputs, input -> Routing.safe(input, far, null, out).mic() != null)
            : inputs.again(namedMic);
    return Routing.safe(mic.orElse(null), far, speaker, out);
  }
}
