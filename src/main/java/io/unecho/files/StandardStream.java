package io.unecho.files;

import java.nio.file.Path;

/** The name "-", which stands for standard input or output. */
public final class StandardStream {
  private StandardStream() {}

  public static boolean isNamedBy(Path path) {
    return path.toString().equals("-");
  }
}
