package io.unecho.audio.ffmpeg;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A running ffmpeg, and what it says. */
public record Ffmpeg(Process process, FfmpegLog log) implements AutoCloseable {
  /** Throws IOException where ffmpeg is not installed. */
  public static Ffmpeg start(List<String> arguments) throws IOException {
    // A playlist in the guise of an audio file must not make it fetch anything.
    List<String> command =
        new ArrayList<>(
            List.of(
                "ffmpeg -nostdin -hide_banner -nostats -loglevel level+verbose -protocol_whitelist file,pipe"
                    .split(" ", -1)));
    command.addAll(arguments);
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().put("AV_LOG_FORCE_NOCOLOR", "1");
    Process process = builder.start();
    return new Ffmpeg(process, FfmpegLog.follow(process.getErrorStream()));
  }

  /** "file:" keeps a name with a colon from being taken for a protocol. */
  public static String url(Path path) {
    return "file:" + path.toAbsolutePath();
  }

  /** Waits for its end, and for the last of its log. */
  public boolean succeeded() throws IOException {
    try {
      boolean well = process.waitFor() == 0;
      log.awaitEnd();
      return well;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("stopped while waiting for ffmpeg");
    }
  }

  @Override
  public void close() {
    process.destroyForcibly();
  }
}
