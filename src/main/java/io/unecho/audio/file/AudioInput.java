package io.unecho.audio.file;

import io.unecho.audio.AudioFile;
import io.unecho.audio.PcmFormat;
import io.unecho.audio.wav.PcmSource;
import io.unecho.audio.wav.Signatures;
import io.unecho.audio.wav.WavReader;
import io.unecho.files.FileTrouble;
import io.unecho.files.StandardStream;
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
 * @param raw the format to assume if it has no header
 * @param track which of its audio tracks, from 0
 */
public record AudioInput(Path path, @Nullable PcmFormat raw, int track) {
  private static final int BUFFER_BYTES = 1 << 16;
  private static final int SIGNATURE_BYTES = 12;

  /** A WAV header is read again by ffmpeg where its coding is not ours. */
  private static final int MOST_HEADER_BYTES = 1 << 20;

  public AudioInput(Path path) {
    this(path, null, 0);
  }

  public AudioInput withTrack(int other) {
    return new AudioInput(path, raw, other);
  }

  /** Whether it can be read a second time, as a pipe cannot. */
  public boolean rereadable() {
    return !StandardStream.isNamedBy(path) && Files.isRegularFile(path);
  }

  /** This, for work that reads it more than once. Throws IllegalArgumentException for a stream. */
  public AudioInput requireFile() {
    if (!rereadable()
        && (StandardStream.isNamedBy(path) || Files.exists(path))
        && !Files.isDirectory(path)) {
      throw new IllegalArgumentException(
          name() + " is a stream, and this reads its input twice: save it to a file first");
    }
    return this;
  }

  /** Whether both name one file, by whatever path. */
  public boolean sameFileAs(AudioInput other) throws IOException {
    return rereadable() && other.rereadable() && Files.isSameFile(path, other.path);
  }

  public String name() {
    return StandardStream.isNamedBy(path) ? "standard input" : path.toString();
  }

  public AudioFile open() throws IOException {
    InputStream stream = InputStream.nullInputStream();
    try {
      stream = new BufferedInputStream(bytes(), BUFFER_BYTES);
      return open(stream);
    } catch (IOException | IllegalArgumentException e) {
      stream.close();
      throw FileTrouble.reading(
          name(), e instanceof IOException io ? io : new IOException(e.getMessage(), e));
    }
  }

  private AudioFile open(InputStream stream) throws IOException {
    stream.mark(MOST_HEADER_BYTES);
    byte[] start = stream.readNBytes(SIGNATURE_BYTES);
    stream.reset();
    if (start.length == 0) {
      throw new IllegalArgumentException("it is empty: copy or record it again");
    }
    if (WavReader.recognises(start)) {
      try {
        AudioFile file = onlyTrack(WavReader.open(name(), stream));
        // Or the buffer would grow, to keep all since the old mark.
        stream.mark(0);
        return file;
      } catch (WavReader.Compressed e) {
        if (!rereadable()) {
          stream.reset();
        }
        return DecodedFile.open(this, stream, true);
      }
    }
    boolean headed = Signatures.headed(start, path);
    return raw != null && !headed
        ? onlyTrack(new PcmSource(name(), stream, raw, AudioFile.UNKNOWN))
        : DecodedFile.open(this, stream, headed || Signatures.mpegFrame(start));
  }

  private AudioFile onlyTrack(AudioFile file) {
    if (track > 0) {
      throw noSuchTrack(1);
    }
    return file;
  }

  public IllegalArgumentException noSuchTrack(int count) {
    return new IllegalArgumentException(
        "it has no track "
            + (track + 1)
            + (count == 1 ? ", only one: leave the track out" : ": choose from 1 to " + count));
  }

  private InputStream bytes() throws IOException {
    if (StandardStream.isNamedBy(path)) {
      return System.in;
    }
    // A channel's stream asks a named pipe for its position, which fails.
    boolean pipe = Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path);
    return pipe ? new FileInputStream(path.toFile()) : Files.newInputStream(path);
  }
}
