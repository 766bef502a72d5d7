package io.unecho.panel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.unecho.files.FileTrouble;
import io.unecho.host.Folders;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A private file that sends a browser on to a running panel. Its path can go on a command line,
 * where every user would see the key.
 */
public final class Signpost implements Closeable {
  /** A running panel. */
  public record Found(Path file, String address) {}

  private static final String PAGE =
      "<!doctype html><meta http-equiv=\"refresh\" content=\"0;url=%1$s\"><title>unecho</title>"
          + "<a href=\"%1$s\">Open unecho's panel</a>\n";

  private static final Pattern ADDRESS = Pattern.compile("http://127\\.0\\.0\\.1:\\d+/\\w+/");

  /** A lock on this byte shows that the panel runs. It is past the text, for Windows' sake. */
  private static final long LOCKED_BYTE = 1 << 20;

  private final Path file;
  private final FileChannel channel;

  public Signpost(String address) throws IOException {
    Path folder = Folders.runtime();
    try {
      file = Files.createTempFile(folder, "panel-", ".html");
      channel = FileChannel.open(file, WRITE);
      channel.lock(LOCKED_BYTE, 1, false);
      channel.write(ByteBuffer.wrap(PAGE.formatted(address).getBytes(UTF_8)));
    } catch (IOException e) {
      throw FileTrouble.writing("in " + folder, e);
    }
  }

  public Path file() {
    return file;
  }

  /** The newest panel of another process. Files that a crash has left are deleted. */
  public static Optional<Found> find() throws IOException {
    List<Found> running = new ArrayList<>();
    try (DirectoryStream<Path> files =
        Files.newDirectoryStream(Folders.runtime(), "panel-*.html")) {
      for (Path file : files) {
        read(file).ifPresent(running::add);
      }
    }
    return running.stream().max(Comparator.comparing(found -> found.file.toFile().lastModified()));
  }

  private static Optional<Found> read(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file, READ)) {
      Matcher address = ADDRESS.matcher(new String(Files.readAllBytes(file), UTF_8));
      if (!address.find()) {
        return Optional.empty();
      }
      if (channel.tryLock(LOCKED_BYTE, 1, true) == null) {
        return Optional.of(new Found(file, address.group()));
      }
    } catch (NoSuchFileException justEnded) {
      return Optional.empty();
    }
    Files.deleteIfExists(file);
    return Optional.empty();
  }

  @Override
  public void close() throws IOException {
    channel.close();
    Files.deleteIfExists(file);
  }
}
