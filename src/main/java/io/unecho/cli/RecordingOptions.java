package io.unecho.cli;

import io.unecho.audio.AudioInput;
import io.unecho.audio.PcmFormat;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a command's far end and microphone come from. */
final class RecordingOptions {
  @Option(
      names = "--far",
      paramLabel = "FILE",
      order = 1,
      description = "What the loudspeaker played; - is standard input.")
  @Nullable Path far;

  @Option(
      names = "--mic",
      paramLabel = "FILE",
      order = 2,
      description = "What the microphone heard; - is standard input.")
  @Nullable Path mic;

  @Option(
      names = "--in",
      paramLabel = "FILE",
      order = 10,
      description = "In place of --far and --mic, one file that holds both.")
  @Nullable Path both;

  @Option(
      names = "--mic-channel",
      paramLabel = "N",
      order = 11,
      description = "The microphone's channel in --in (2). The others are the far end.")
  int micChannel = 2;

  @Option(
      names = "--raw",
      paramLabel = "TYPE:RATE[:CHANNELS]",
      order = 12,
      description = "The format of inputs without a header, as in s16le:16000.")
  @Nullable String raw;

  Recording recording() {
    PcmFormat format = raw == null ? null : PcmFormat.parse(raw);
    if (both != null && far == null && mic == null) {
      return new Recording(null, new AudioInput(both, format), micChannel - 1);
    }
    if (both != null || far == null || mic == null) {
      throw new IllegalArgumentException(
          "give both --far and --mic, or else one file that holds both as --in");
    }
    if (AudioInput.isStandardStream(far) && AudioInput.isStandardStream(mic)) {
      throw new IllegalArgumentException(
          "only one input can be standard input: send both as channels of --in -");
    }
    return new Recording(new AudioInput(far, format), new AudioInput(mic, format));
  }

  DistinctFiles inputs() {
    return new DistinctFiles().input("--far", far).input("--mic", mic).input("--in", both);
  }
}
