package io.unecho.cli.live;

import io.unecho.live.session.CallLog;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What a live run records. */
final class RecordOptions {
  @Option(names = "--record", paramLabel = "FILE", order = 10, description = "Record the result.")
  @Nullable Path out;

  @Option(
      names = "--record-far",
      paramLabel = "FILE",
      order = 11,
      description = "Record the far end, to replay the call with 'process --causal'.")
  @Nullable Path far;

  @Option(
      names = "--record-mic",
      paramLabel = "FILE",
      order = 12,
      description = "Record the microphone, likewise.")
  @Nullable Path mic;

  CallLog.Files files() {
    return new CallLog.Files(far, mic, out);
  }

  boolean any() {
    return far != null || mic != null || out != null;
  }
}
