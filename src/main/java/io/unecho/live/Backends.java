package io.unecho.live;

import io.unecho.Settings;
import io.unecho.live.device.SoundSystem;
import io.unecho.live.openal.OpenAlSystem;
import io.unecho.live.pipewire.PipeWireBackend;
import io.unecho.live.pulse.PulseSystem;
import io.unecho.live.routing.DeviceRequest;
import io.unecho.live.stream.Backend;
import io.unecho.live.wasapi.WasapiSystem;
import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;

/** Chooses the best that this system offers. */
public final class Backends {
  private Backends() {}

  /** WASAPI, or a PulseAudio or PipeWire server that answers, or whatever OpenAL finds. */
  public static SoundSystem findSystem() throws IOException {
    if (System.getProperty("os.name").startsWith("Windows")) {
      return new WasapiSystem();
    }
    Optional<PulseSystem> server = onLinux() ? PulseSystem.find() : Optional.empty();
    return server.isPresent() ? server.get() : new OpenAlSystem();
  }

  /** Reserves the virtual microphone until the result is closed, or says why it cannot be had. */
  static Closeable reserveVirtualMicrophone(SoundSystem system) throws IOException {
    if (system instanceof PulseSystem server) {
      return server.reserveVirtualMicrophone();
    }
    throw new IOException(
        onLinux()
            ? "the virtual microphone needs pactl, and PulseAudio or PipeWire's Pulse server:"
                + " install pulseaudio-utils and start the server, or give --out-device"
            : "only Linux can make a virtual microphone: install a loopback device such as"
                + " BlackHole, give it as --out-device, and pick it in the call program");
  }

  /** {@code onChange} runs when a program starts or stops recording the virtual microphone. */
  static Backend choose(
      SoundSystem system,
      DeviceRequest request,
      int rateHz,
      int farChannels,
      Settings settings,
      Runnable onChange) {
    String description = system instanceof WasapiSystem ? "WASAPI" : "OpenAL";
    if (request.out() == null && system instanceof PulseSystem server && server.isPipeWire()) {
      try {
        return new PipeWireBackend(
            system, request.virtual(), rateHz, farChannels, settings, onChange);
      } catch (IOException e) {
        description += ", as " + e.getMessage();
      }
    }
    return new PortableBackend(system, description, request, rateHz, farChannels, settings);
  }

  private static boolean onLinux() {
    return System.getProperty("os.name").startsWith("Linux");
  }
}
