package io.unecho.cli.live;

import io.unecho.EchoCanceller;
import io.unecho.Settings;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The rate and the channels of a live run. */
final class StreamOptions {
  @Option(
      names = "--rate",
      paramLabel = "HZ",
      order = 22,
      description = "The sample rate (the loudspeaker's, up to 48000).")
  @Nullable Integer rate;

  @Option(
      names = "--stereo",
      order = 23,
      description = "Capture the far end in stereo, with an echo path for each channel.")
  boolean stereo;

  int farChannels() {
    return stereo ? 2 : 1;
  }

  /** Throws what a canceller with these and the settings would. */
  void tryOut(Settings settings) {
    EchoCanceller.create(
        Objects.requireNonNullElse(rate, EchoCanceller.MAX_RATE_HZ), farChannels(), settings);
  }
}
