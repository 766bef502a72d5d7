package io.unecho.live.routing;

import io.unecho.live.device.Endpoint;
import io.unecho.live.device.Endpoint.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Which device does what just now. One that is null is not used, or is away.
 *
 * @param far the input that hears the far end
 * @param speaker the output that unecho plays the far end on
 * @param out the output for the result
 * @param hazard why a device was left out though it is there, or null
 */
public record Routing(
    @Nullable Endpoint mic,
    @Nullable Endpoint far,
    @Nullable Endpoint speaker,
    @Nullable Endpoint out,
    @Nullable String hazard) {

  /** These devices, less any that would put the far end or the result itself into the result. */
  static Routing safe(
      @Nullable Endpoint mic,
      @Nullable Endpoint far,
      @Nullable Endpoint speaker,
      @Nullable Endpoint out) {
    String hazard = null;
    if (mic != null && far != null && mic.id().equals(far.id())) {
      hazard =
          "'"
              + mic.name()
              + "' is both the microphone and the far end: choose a real microphone with"
              + " --mic-device";
      mic = null;
    }
    if (out != null && mic != null && mic.hears(out)) {
      hazard =
          "the microphone '"
              + mic.name()
              + "' hears the result on '"
              + out.name()
              + "': choose another --mic-device or --out-device";
      mic = null;
    }
    if (out != null && far != null && far.kind() != Kind.MONITOR && isLoopback(far, out)) {
      hazard =
          "the loopback device '"
              + out.name()
              + "' would carry both the far end and the result, and so feed back: two loopback"
              + " devices are needed, one for --far-device and one for --out-device";
      far = null;
    }
    if (out != null
        && ((far != null && far.hears(out))
            || (speaker != null && speaker.id().equals(out.id())))) {
      hazard =
          "the result would be played on '"
              + out.name()
              + "', where the far end plays, and so be fed back into it: play the far end on"
              + " another output, choose another --out-device, or use --record";
      far = null;
      speaker = null;
    }
    return new Routing(mic, far, speaker, out, hazard);
  }

  /** A sound card's line input shares its output's name too, but does not hear it. */
  private static boolean isLoopback(Endpoint input, Endpoint output) {
    return input.hears(output) || (input.kind() == Kind.VIRTUAL && input.sharesNameWith(output));
  }
}
