package io.unecho.files;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Locale;

/** Rewords the system's errors as one line with the cause and the mend. */
public final class FileTrouble {
  private FileTrouble() {}

  public static IOException reading(Object name, IOException e) {
    String why =
        e instanceof NoSuchFileException ? "there is no such file: check the name" : cause(e);
    return new IOException("cannot read " + name + ": " + why, e);
  }

  public static IOException writing(Object name, IOException e) {
    String why =
        e instanceof NoSuchFileException ? "its folder does not exist: create it first" : cause(e);
    return new IOException("cannot write " + name + ": " + why, e);
  }

  private static String cause(IOException e) {
    if (e instanceof AccessDeniedException) {
      return "permission denied: check the file's and the folder's permissions";
    }
    String reason =
        String.valueOf(
            e instanceof FileSystemException system ? system.getReason() : e.getMessage());
    String lower = reason.toLowerCase(Locale.ROOT);
    if (lower.contains("space") || lower.contains("quota")) {
      return "there is no room on the disk: free some, or write elsewhere";
    }
    if (lower.contains("broken pipe")) {
      return "the program that reads it has ended: see that program's message";
    }
    return lower.contains("is a directory") ? "it is a folder: name a file" : reason;
  }
}
