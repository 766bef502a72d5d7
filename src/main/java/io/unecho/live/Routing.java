package io.unecho.live;

import io.unecho.EchoCanceller;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Which device does what, by full name.
 *
 * @param far the input that hears the far end; null where unecho plays the far end itself
 * @param speaker the output that unecho plays the far end on; null where it captures the far end
 * @param out the output for the result; null where that is only recorded
 */
public record Routing(
    String mic, @Nullable String far, @Nullable String speaker, @Nullable String out) {
  /** Throws IllegalArgumentException for a routing that would feed the result back into itself. */
  public Routing {
    if (out != null && (out.equals(speaker) || hears(far, out))) {
      throw new IllegalArgumentException(
          "the result would be played on '"
              + out
              + "', where the far end plays, and so be fed back into it: choose another"
              + " --out-device, or use --record");
    }
    if (out != null && hears(mic, out)) {
      throw new IllegalArgumentException(
          "the microphone '"
              + mic
              + "' hears the result on '"
              + out
              + "': choose another --mic-device or --out-device");
    }
    if (mic.equals(far)) {
      throw new IllegalArgumentException(
          "'"
              + mic
              + "' is both the microphone and the far end: choose a real microphone with"
              + " --mic-device");
    }
  }

  private static boolean hears(@Nullable String input, String output) {
    return Devices.monitorOf(output).equals(input)
        || (output.equals(VirtualMicrophone.FEED) && VirtualMicrophone.NAME.equals(input));
  }

  /** The monitor of the default output, or else an error that says what this system needs. */
  public static String defaultFar(Devices inputs, Devices outputs, String system)
      throws IOException {
    String monitor = Devices.monitorOf(outputs.choose());
    if (inputs.names().contains(monitor)) {
      return monitor;
    }
    String need = "start PulseAudio or PipeWire, whose monitors do";
    if (system.startsWith("Mac")) {
      need =
          "install a loopback device such as BlackHole, and play to it and the headset through a"
              + " Multi-Output Device";
    } else if (system.startsWith("Windows")) {
      need = "enable Stereo Mix, or install a loopback device such as VB-CABLE";
    }
    throw new IOException(
        "no input hears what the loudspeaker plays: "
            + need
            + ", then give --far-device; the inputs are "
            + inputs.numbered());
  }

  /** The rate of the output that the far end plays on, as far as the canceller can follow it. */
  public int naturalRateHz() {
    String output =
        far != null && Devices.isMonitor(far)
            ? far.substring(Devices.monitorOf("").length())
            : speaker;
    int rateHz = output == null ? 0 : Player.nativeRateHz(output);
    return rateHz < EchoCanceller.MIN_RATE_HZ
        ? EchoCanceller.MAX_RATE_HZ
        : Math.min(EchoCanceller.MAX_RATE_HZ, rateHz);
  }
}
