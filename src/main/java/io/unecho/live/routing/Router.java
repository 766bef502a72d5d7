package io.unecho.live.routing;

import io.unecho.live.device.Devices;
import io.unecho.live.device.Endpoint;
import io.unecho.live.device.Endpoint.Kind;
import io.unecho.live.device.Inventory;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Decides which devices to use as they come and go: a named one, or else the system's default. Any
 * thread may call it.
 */
public final class Router {
  /** What a device can be chosen for in mid-call. */
  public enum Role {
    MIC,
    /** The output that the far end plays on. */
    SPEAKER,
    /** The output for the result, where that does not go to the virtual microphone or a file. */
    OUT
  }

  /** The devices that a role may have, the one that was named, and the one in use. */
  public record Menu(List<Endpoint> devices, @Nullable Endpoint named, @Nullable Endpoint used) {}

  /** The devices that the user has named. Where there is none, the system's default serves. */
  private record Named(
      @Nullable Endpoint mic,
      @Nullable Endpoint far,
      @Nullable Endpoint speaker,
      @Nullable Endpoint out) {
    Named with(Role role, @Nullable Endpoint device) {
      return switch (role) {
        case MIC -> new Named(device, far, speaker, out);
        case SPEAKER -> new Named(mic, null, device, out);
        case OUT -> new Named(mic, far, speaker, device);
      };
    }
  }

  private final DeviceRequest request;
  private Named named;
  private Inventory latest;
  private final MicFollower micFollower = new MicFollower();
  private final Routing first;

  /**
   * @param system the operating system's name
   * @throws IOException if a device is missing
   * @throws IllegalArgumentException if the devices would feed back
   */
  public Router(DeviceRequest asked, Inventory inventory, String system) throws IOException {
    latest = inventory;
    Devices inputs = inventory.inputs();
    inputs.requireAny();
    request = system.startsWith("Windows") ? WindowsRequest.of(asked, inventory) : asked;
    named =
        new Named(
            choose(inputs, request.mic()),
            choose(inputs, request.far()),
            choose(inventory.outputs(), request.speaker()),
            choose(inventory.outputs(), request.out()));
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
    if (device != null && device.kind() == Kind.OWN && request.virtual()) {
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
    }
    return "no input hears what the loudspeaker plays: " + need + ", then give --far-device";
  }

  public DeviceRequest request() {
    return request;
  }

  /** The routing at the start, in which no device is away. */
  public Routing first() {
    return first;
  }

  /** The input from which a call program gets the result, if that plays into a virtual cable. */
  public synchronized Optional<Endpoint> resultInput() {
    return Optional.ofNullable(first.out())
        .flatMap(
            out -> latest.inputs().first(input -> input.kind() == Kind.PLAIN && input.hears(out)));
  }

  public synchronized Menu menu(Role role) {
    Devices outputs = latest.outputs();
    Routing now = route(latest);
    return switch (role) {
      case MIC ->
          menu(
              latest.inputs(),
              input -> input.kind() != Kind.OWN && input.kind() != Kind.MONITOR,
              named.mic,
              now.mic());
      case SPEAKER ->
          menu(
              outputs,
              output -> request.playsFar() || latest.monitorOf(output).isPresent(),
              named.far == null ? named.speaker : outputs.first(named.far::hears).orElse(named.far),
              heardOn(now).orElse(now.speaker()));
      case OUT -> menu(outputs, output -> request.out() != null, named.out, now.out());
    };
  }

  /** A named device is listed even while it is away. */
  private static Menu menu(
      Devices all, Predicate<Endpoint> fit, @Nullable Endpoint named, @Nullable Endpoint used) {
    List<Endpoint> devices = new ArrayList<>(all.all().stream().filter(fit).toList());
    Endpoint listed = named == null ? null : all.again(named).orElse(named);
    if (listed != null && !devices.contains(listed)) {
      devices.add(listed);
    }
    return new Menu(devices, listed, used);
  }

  /**
   * Names a device of the menu by its id. An empty one stands for the system's default.
   *
   * @throws IllegalArgumentException with nothing changed, if it is not there or would feed back
   */
  public synchronized void choose(Role role, String id) {
    Menu menu = menu(role);
    List<Endpoint> devices = menu.devices();
    Endpoint device = devices.stream().filter(one -> one.id().equals(id)).findAny().orElse(null);
    if (device == null && (!id.isEmpty() || role == Role.OUT || devices.isEmpty())) {
      throw new IllegalArgumentException("that device is not there: choose one from the list");
    }
    if (device != null && device.equals(menu.named())) {
      return;
    }
    Named before = named;
    named = named.with(role, device);
    String hazard = route(latest).hazard();
    if (hazard != null) {
      named = before;
      throw new IllegalArgumentException(hazard);
    }
  }

  /** The output on which the far end is heard just now. */
  public synchronized Optional<Endpoint> loudspeaker() {
    return heardOn(route(latest));
  }

  private Optional<Endpoint> heardOn(Routing routing) {
    Endpoint far = routing.far();
    return far == null
        ? Optional.empty()
        : latest.outputs().first(far::hears).or(latest.outputs()::systemDefault);
  }

  public synchronized Routing route(Inventory inventory) {
    latest = inventory;
    Devices inputs = inventory.inputs();
    Devices outputs = inventory.outputs();
    Optional<Endpoint> playing =
        named.speaker == null
            ? outputs.systemDefault().filter(output -> output.kind() != Kind.OWN)
            : outputs.again(named.speaker);
    Optional<Endpoint> heard =
        named.far == null ? playing.flatMap(inventory::monitorOf) : inputs.again(named.far);
    Endpoint far = request.playsFar() ? null : heard.orElse(null);
    Endpoint speaker = request.playsFar() ? playing.orElse(null) : null;
    Endpoint out = named.out == null ? null : outputs.again(named.out).orElse(null);
    Optional<Endpoint> mic =
        named.mic == null
            ? micFollower.choose(inputs, input -> Routing.safe(input, far, null, out).mic() != null)
            : inputs.again(named.mic);
    return Routing.safe(mic.orElse(null), far, speaker, out);
  }
}
