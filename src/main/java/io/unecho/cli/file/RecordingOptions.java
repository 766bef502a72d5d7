package io.unecho.cli.file;

import io.unecho.audio.PcmFormat;
import io.unecho.audio.file.AudioInput;
import io.unecho.cli.common.DistinctFiles;
import io.unecho.files.StandardStream;
import io.unecho.offline.input.Recording;
import io.unecho.offline.input.Sources;
import io.unecho.offline.input.Sources.Wish;
import java.io.IOException;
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
      description = "In place of --far and --mic, one file that holds both, as tracks or channels.")
  @Nullable Path both;

  @Option(
      names = "--far-track",
      paramLabel = "N",
      order = 11,
      description = "The far end's audio track, from 1.")
  @Nullable Integer farTrack;

  @Option(
      names = "--mic-track",
      paramLabel = "N",
      order = 12,
      description = "The microphone's audio track (in --in, the one that holds another's echo).")
  @Nullable Integer micTrack;

  @Option(
      names = "--far-channel",
      paramLabel = "N",
      order = 13,
      description = "The far end's channel, from 1 (all but the microphone's).")
  @Nullable Integer farChannel;

  @Option(
      names = "--mic-channel",
      paramLabel = "N",
      order = 14,
      description = "The microphone's channel (2 in a single track of --in, else a mix of all).")
  @Nullable Integer micChannel;

  @Option(
      names = "--raw",
      paramLabel = "TYPE:RATE[:CHANNELS]",
      order = 16,
      description = "The format of inputs without a header, as in s16le:16000.")
  @Nullable String raw;

  Recording recording(boolean eachChannel) throws IOException {
    Path farFile = both == null ? far : both;
    Path micFile = both == null ? mic : both;
    if (farFile == null || micFile == null || (both != null && (far != null || mic != null))) {
      throw new IllegalArgumentException(
          "give both --far and --mic, or else one file that holds both as --in");
    }
    if (both == null && StandardStream.isNamedBy(farFile) && StandardStream.isNamedBy(micFile)) {
      throw new IllegalArgumentException(
          "only one input can be standard input: send both as channels of --in -");
    }
    return new Sources(
            wish("--far", farFile, farTrack, farChannel),
            wish("--mic", micFile, micTrack, micChannel),
            both != null,
            eachChannel)
        .recording();
  }

  private Wish wish(String flag, Path file, @Nullable Integer track, @Nullable Integer channel) {
    return new Wish(
        new AudioInput(file, raw == null ? null : PcmFormat.parse(raw), 0),
        index(flag + "-track", track),
        index(flag + "-channel", channel));
  }

  private static int index(String flag, @Nullable Integer number) {
    if (number != null && number < 1) {
      throw new IllegalArgumentException(flag + " counts from 1, so it cannot be " + number);
    }
    return number == null ? Sources.ANY : number - 1;
  }

  DistinctFiles inputs() {
    return new DistinctFiles().input("--far", far).input("--mic", mic).input("--in", both);
  }
}
