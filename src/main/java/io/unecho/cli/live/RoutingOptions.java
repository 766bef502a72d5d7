package io.unecho.cli.live;

import io.unecho.live.routing.DeviceRequest;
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

  @Option(
      names = "--make-default",
      order = 6,
      description = "Make the virtual microphone the system's default while unecho runs.")
  boolean makeDefault;

  /**
   * @param playsFar whether unecho plays the far end itself
   * @param needsOut whether the result has nowhere else to go than a device
   */
  DeviceRequest request(boolean playsFar, boolean needsOut) {
    if (playsFar ? far != null : speaker != null) {
      throw new IllegalArgumentException(
          playsFar
              ? "--far-device cannot go with --far or --check: give one far end"
              : "--speaker-device needs --far or --check to play");
    }
    boolean virtual = out == null && needsOut;
    if (makeDefault && !virtual) {
      throw new IllegalArgumentException(
          "--make-default needs the virtual microphone: leave out --out-device, --record and"
              + " --check");
    }
    return new DeviceRequest(mic, far, speaker, out, playsFar, virtual, makeDefault);
  }
}
