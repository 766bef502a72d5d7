package io.unecho.cli;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Splits the command line that the Windows launcher hands over in the environment. As arguments,
 * Java would replace the letters that the system's code page lacks.
 *
 * <p>The rules are the C runtime's, with one exception: a quoted word may end in one backslash, as
 * a folder's name does after completion by the Tab key.
 */
final class WindowsArguments {
  private final String line;
  private int at;

  private WindowsArguments(String line) {
    this.line = line;
  }

  static String[] split(String line) {
    WindowsArguments parser = new WindowsArguments(line);
    List<String> words = new ArrayList<>();
    while (parser.at < line.length()) {
      int start = parser.at;
      if (parser.endsWord(start)) {
        parser.at++;
      } else {
        String word = parser.word();
        boolean unquoted = word.equals(line.substring(start, parser.at));
        words.addAll(unquoted ? expanded(word) : List.of(word));
      }
    }
    return words.toArray(String[]::new);
  }

  private String word() {
    StringBuilder word = new StringBuilder();
    boolean quoted = false;
    boolean innerQuoted = false;
    while (at < line.length() && (quoted || !endsWord(at))) {
      int backslashes = 0;
      while (line.startsWith("\\", at)) {
        backslashes++;
        at++;
      }
      if (!line.startsWith("\"", at)) {
        word.append(backslashes > 0 ? "\\".repeat(backslashes) : line.charAt(at++));
        continue;
      }
      at++;
      word.append("\\".repeat(backslashes / 2));
      if (backslashes == 1 && quoted && !innerQuoted && endsWord(at)) {
        word.append('\\');
        quoted = false;
      } else if (backslashes % 2 == 1) {
        word.append('"');
        innerQuoted = !innerQuoted;
      } else if (quoted && line.startsWith("\"", at)) {
        word.append(line.charAt(at++));
      } else {
        quoted = !quoted;
      }
    }
    return word.toString();
  }

  private boolean endsWord(int index) {
    return index == line.length() || line.charAt(index) == ' ' || line.charAt(index) == '\t';
  }

  /** The files that a wildcard in the last part matches, as no shell on Windows looks them up. */
  private static List<String> expanded(String word) {
    int nameAt = Math.max(word.lastIndexOf('\\'), word.lastIndexOf('/')) + 1;
    String folder = word.substring(0, nameAt);
    String name = word.substring(nameAt);
    List<String> found = new ArrayList<>();
    if (name.contains("*") || name.contains("?")) {
      String glob = name.replaceAll("[\\[{]", "\\\\$0");
      try (DirectoryStream<Path> files = Files.newDirectoryStream(Path.of(folder), glob)) {
        files.forEach(file -> found.add(folder + file.getFileName()));
      } catch (IOException | IllegalArgumentException noSuchFolder) {
        // The command then says that the file is missing.
      }
    }
    return found.isEmpty() ? List.of(word) : found.stream().sorted().toList();
  }
}
