package io.unecho.cli;

import io.unecho.live.Devices;
import io.unecho.live.Routing;
import io.unecho.live.VirtualMicrophone;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The devices of a live run. Each is a number or part of a name from "unecho devices". */
final class RoutingOptions {
  @Option(
      names = "--mic-device",
      paramLabel = "DEVICE",
      order = 1,
      description =
          "The microphone: a number or part of a name from 'unecho devices' (the default input).")
  @Nullable String mic;

  @Option(
      names = "--far-device",
      paramLabel = "DEVICE",
      order = 2,
      description = "The input that hears the far end (the default output's monitor).")
  @Nullable String far;

  @Option(
      names = "--speaker-device",
      paramLabel = "DEVICE",
      order = 4,
      description = "Where --far and --check play (the default output).")
  @Nullable String speaker;

  @Option(
      names = "--out-device",
      paramLabel = "DEVICE",
      order = 5,
      description =
          "Where the result plays. With neither this nor --record, it goes to a virtual microphone"
              + " named unecho.")
  @Nullable String out;

  /**
   * @param playsFar whether unecho plays the far end itself
   * @param needsOut whether the result has nowhere else to go than a device
   */
  Routing routing(boolean playsFar, boolean needsOut) throws IOException {
    if (playsFar ? far != null : speaker != null) {
      throw new IllegalArgumentException(
          playsFar
              ? "--far-device cannot go with --far or --check: give one far end"
              : "--speaker-device needs --far or --check to play");
    }
    String system = System.getProperty("os.name");
    boolean virtual = out == null && needsOut;
    Devices inputs = Devices.inputs();
    inputs.choose();
    if (system.startsWith("Linux")
        && inputs.names().contains(Devices.monitorOf(VirtualMicrophone.FEED))) {
      VirtualMicrophone.removeStale();
      inputs = Devices.inputs();
    }
    Devices outputs = Devices.outputs();
    String micName = mic == null ? inputs.choose() : inputs.choose(mic);
    String outName = out == null ? null : outputs.choose(out);
    String farName = null;
    String speakerName = null;
    if (playsFar) {
      speakerName = speaker == null ? outputs.choose() : outputs.choose(speaker);
    } else {
      farName = far == null ? Routing.defaultFar(inputs, outputs, system) : inputs.choose(far);
    }
    if (virtual && !system.startsWith("Linux")) {
      throw new IOException(
          "only Linux can make a virtual microphone: install a loopback device (BlackHole on macOS,"
              + " VB-CABLE on Windows), give it as --out-device, and pick it in the call program");
    }
    return new Routing(micName, farName, speakerName, virtual ? VirtualMicrophone.FEED : outName);
  }
}
