package io.unecho.cli.common;

import io.unecho.files.OutputFile;
import io.unecho.files.StandardStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Refuses an output that cannot be written, or would replace an input or another output. */
public final class DistinctFiles {
  private final Map<String, Path> byOption = new LinkedHashMap<>();
  private boolean standardOutputTaken;

  public DistinctFiles input(String option, @Nullable Path file) {
    if (file != null && !StandardStream.isNamedBy(file)) {
      byOption.put(option, file);
    }
    return this;
  }

  /** Checks {@code file}, if it was given, against all that came before it. */
  public DistinctFiles output(String option, @Nullable Path file) throws IOException {
    if (file == null) {
      return this;
    }
    if (StandardStream.isNamedBy(file)) {
      if (standardOutputTaken) {
        throw new IllegalArgumentException(
            "only one output can be standard output: name a file for " + option);
      }
      standardOutputTaken = true;
      return this;
    }
    for (Map.Entry<String, Path> earlier : byOption.entrySet()) {
      if (same(file, earlier.getValue())) {
        throw new IllegalArgumentException(
            option
                + " and "
                + earlier.getKey()
                + " are the same file, "
                + file
                + ": choose another name for "
                + option);
      }
    }
    // Opening a pipe only to try it would end its reader.
    if (!Files.exists(file) || Files.isRegularFile(file) || Files.isDirectory(file)) {
      new OutputFile(file).close();
    }
    return input(option, file);
  }

  /** Whether an output goes to standard output, so that text must keep off it. */
  boolean standardOutputTaken() {
    return standardOutputTaken;
  }

  private static boolean same(Path a, Path b) {
    try {
      if (Files.exists(a) || Files.exists(b)) {
        return Files.isRegularFile(a) && Files.isSameFile(a, b);
      }
      return a.getFileName().equals(b.getFileName())
          && Files.isSameFile(
              a.toAbsolutePath().resolveSibling("."), b.toAbsolutePath().resolveSibling("."));
    } catch (IOException missing) {
      // Opening it will say what is wrong.
      return false;
    }
  }
}
