package io.unecho.cli;

import io.unecho.audio.FileTrouble;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The files in a folder whose names make them one recording. A proper pair has one of each.
 *
 * @param stem their path within the folder, up to "far" or "mic"
 */
record Pair(String stem, List<Path> fars, List<Path> mics) {
  private static final Pattern MEMBER =
      Pattern.compile("(?is)(|.*[-_./\\\\ ])(far|lpb|mic)\\.(?:wav|flac|mp3|m4a|ogg|opus|aiff?)");

  /** Looks in the folder, and in the folders in it. */
  static List<Pair> findIn(Path folder) throws IOException {
    Map<String, Pair> byStem = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder, 2, FileVisitOption.FOLLOW_LINKS)) {
      for (Path file :
          files
              .filter(path -> !String.valueOf(path.getFileName()).startsWith("."))
              .sorted()
              .toList()) {
        Matcher member = MEMBER.matcher(folder.relativize(file).toString());
        if (member.matches()) {
          Pair pair =
              byStem.computeIfAbsent(
                  member.group(1), stem -> new Pair(stem, new ArrayList<>(), new ArrayList<>()));
          (member.group(2).equalsIgnoreCase("mic") ? pair.mics : pair.fars).add(file);
        }
      }
    } catch (IOException | UncheckedIOException e) {
      throw FileTrouble.reading(
          folder, e instanceof IOException io ? io : new IOException(e.getMessage(), e));
    }
    if (byStem.isEmpty()) {
      throw new IOException(
          folder + " holds no pairs: name them NAME_far.wav (or NAME_lpb.wav) and NAME_mic.wav");
    }
    return List.copyOf(byStem.values());
  }

  String name() {
    return stem.isEmpty() ? "." : stem.substring(0, stem.length() - 1);
  }

  String outputName() {
    return stem + "out.wav";
  }

  List<Path> files() {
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
