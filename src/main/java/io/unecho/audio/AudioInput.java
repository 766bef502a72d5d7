package io.unecho.audio;

import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A file, or "-" for standard input, that can be opened as audio.
 *
 * @param raw the format of a stream that has no header
 */
public record AudioInput(Path path, @Nullable PcmFormat raw) {
  private static final int BUFFER_BYTES = 1 << 16;

  public AudioInput(Path path) {
    this(path, null);
  }

  /** Whether this names standard input or output. */
  public static boolean isStandardStream(Path path) {
    return path.toString().equals("-");
  }

  /** Whether it can be read a second time, as a pipe cannot. */
  public boolean rereadable() {
    return !isStandardStream(path) && Files.isRegularFile(path);
  }

  public String name() {
    return isStandardStream(path) ? "standard input" : path.toString();
  }

  public PcmSource open() throws IOException {
    InputStream stream = InputStream.nullInputStream();
    try {
      stream = new BufferedInputStream(bytes(), BUFFER_BYTES);
      stream.mark(12);
      byte[] start = stream.readNBytes(12);
      stream.reset();
      if (start.length == 0) {
        throw new IllegalArgumentException("it is empty: copy or record it again");
      }
      if (WavReader.recognises(start)) {
        return WavReader.open(name(), stream);
      }
      if (raw != null) {
        return new PcmSource(name(), stream, raw, PcmSource.UNKNOWN);
      }
      if (rereadable() && Ffmpeg.recognises(start)) {
        stream.close();
        return Ffmpeg.decode(path);
      }
      throw new IllegalArgumentException(
          "it is not audio that unecho knows: give a WAV file, or state the format of raw samples"
              + " with --raw");
    } catch (IOException | IllegalArgumentException e) {
      stream.close();
      throw FileTrouble.reading(
          name(), e instanceof IOException io ? io : new IOException(e.getMessage(), e));
    }
  }

  private InputStream bytes() throws IOException {
    if (isStandardStream(path)) {
      return System.in;
    }
    // A channel's stream asks a named pipe for its position, which fails.
    boolean pipe = Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path);
    return pipe ? new FileInputStream(path.toFile()) : Files.newInputStream(path);
  }
}
