package io.unecho.offline.batch;

import io.unecho.audio.file.OutputFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * The files in a folder whose names make them one recording. A proper pair has one of each.
 *
 * @param stem their path within the folder, up to "far" or "mic"
 */
public record Pair(String stem, List<Path> fars, List<Path> mics) {
  String name() {
    return stem.isEmpty() ? "." : stem.substring(0, stem.length() - 1);
  }

  String outputName(OutputFormat format) {
    return stem + "out." + format;
  }

  public List<Path> files() {
    return Stream.concat(fars.stream(), mics.stream()).toList();
  }

  Path far() throws IOException {
    return only(fars, "far");
  }

  Path mic() throws IOException {
    return only(mics, "mic");
  }

  private Path only(List<Path> files, String role) throws IOException {
    if (files.size() != 1) {
      throw new IOException(
          files.isEmpty()
              ? "there is no " + stem + role + ".wav: add it"
              : "it has more than one " + role + " file: keep one");
    }
    return files.get(0);
  }
}
