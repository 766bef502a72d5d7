package io.unecho.audio;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Decodes compressed audio files through ffmpeg, where that is installed. */
final class Ffmpeg {
  private Ffmpeg() {}

  /** Whether these first bytes begin an MP3, AAC, FLAC, Ogg, M4A, AIFF or Matroska file. */
  static boolean recognises(byte[] start) {
    String text = new String(start, StandardCharsets.ISO_8859_1);
    boolean mpegFrame =
        start.length > 1 && start[0] == -1 && (start[1] & 0xe0) == 0xe0 && start[1] != -2;
    return mpegFrame
        || text.startsWith("ftyp", 4)
        || Stream.of("ID3", "fLaC", "OggS", "FORM", "\u001aE").anyMatch(text::startsWith);
  }

  static PcmSource decode(Path path) throws IOException {
    Process process;
    try {
      // "file:" keeps a name with a colon from being taken for a protocol.
      process =
          new ProcessBuilder(
                  "ffmpeg",
                  "-nostdin",
                  "-loglevel",
                  "quiet",
                  "-i",
                  "file:" + path.toAbsolutePath(),
                  "-vn",
                  "-c:a",
                  "pcm_f32le",
                  "-f",
                  "wav",
                  "-")
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
    } catch (IOException e) {
      throw new IOException(
          "it is compressed, and ffmpeg is not installed: install ffmpeg, or give a WAV file", e);
    }
    InputStream output =
        new FilterInputStream(process.getInputStream()) {
          @Override
          public void close() {
            process.destroyForcibly();
          }
        };
    try {
      return WavReader.open(path.toString(), output);
    } catch (IllegalArgumentException e) {
      output.close();
      throw new IOException("ffmpeg finds no audio in it: copy or record it again", e);
    }
  }
}
