package io.unecho.files;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * An output that appears whole or not at all: it is written beside its place under a hidden name,
 * and renamed by {@link #commit}. Pipes, devices and "-" are written directly.
 */
public final class OutputFile implements Closeable {
  private static final AtomicLong SERIAL = new AtomicLong();

  private final Path name;
  private final Path target;
  private final FileChannel channel;
  private final boolean seekable;
  private @Nullable Path draft;

  public OutputFile(Path name) throws IOException {
    this.name = name;
    try {
      boolean standard = StandardStream.isNamedBy(name);
      seekable = !standard && (Files.isRegularFile(name) || !Files.exists(name));
      target = seekable && Files.exists(name) ? name.toRealPath() : name;
      if (seekable) {
        draft =
            target.resolveSibling(
                ".unecho-"
                    + ProcessHandle.current().pid()
                    + "-"
                    + SERIAL.incrementAndGet()
                    + ".part");
        draft.toFile().deleteOnExit();
        channel = FileChannel.open(draft, CREATE, TRUNCATE_EXISTING, WRITE);
        inheritAccess(draft, target, Set.of(PosixFilePermission.OWNER_WRITE));
      } else {
        channel =
            standard
                ? new FileOutputStream(FileDescriptor.out).getChannel()
                : FileChannel.open(name, WRITE);
      }
    } catch (IOException e) {
      throw FileTrouble.writing(name, e);
    }
  }

  /** A replaced file's readers stay the same, from the draft's first byte on. */
  private static void inheritAccess(Path draft, Path replaced, Set<PosixFilePermission> more) {
    PosixFileAttributeView view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
    if (view == null || !Files.exists(replaced)) {
      return;
    }
    try {
      PosixFileAttributes old = Files.readAttributes(replaced, PosixFileAttributes.class);
      Set<PosixFilePermission> permissions = new HashSet<>(old.permissions());
      permissions.addAll(more);
      view.setPermissions(permissions);
      view.setGroup(old.group());
      view.setOwner(old.owner());
    } catch (IOException notAllowed) {
      // Some file systems have no permissions, and only root may give a file away.
    }
  }

  /** Writes a whole text file. */
  public static void writeText(Path name, String text) throws IOException {
    writeBytes(name, text.getBytes(StandardCharsets.UTF_8));
  }

  public static void writeBytes(Path name, byte[] bytes) throws IOException {
    try (OutputFile file = new OutputFile(name)) {
      file.write(ByteBuffer.wrap(bytes));
      file.commit();
    }
  }

  public void write(String text) throws IOException {
    write(ByteBuffer.wrap(text.getBytes(StandardCharsets.UTF_8)));
  }

  public void write(ByteBuffer bytes) throws IOException {
    try {
      while (bytes.hasRemaining()) {
        channel.write(bytes);
      }
    } catch (IOException e) {
      throw FileTrouble.writing(name, e);
    }
  }

  /** Where another program must write, in place of this one. */
  public Path place() {
    return draft == null ? target : draft;
  }

  public IOException trouble(IOException cause) {
    return FileTrouble.writing(name, cause);
  }

  public boolean seekable() {
    return seekable;
  }

  public void overwriteStart(ByteBuffer bytes) throws IOException {
    try {
      while (bytes.hasRemaining()) {
        channel.write(bytes, bytes.position());
      }
    } catch (IOException e) {
      throw FileTrouble.writing(name, e);
    }
  }

  /** Puts the file in its place. Writing may go on, as a live recording's does. */
  public void commit() throws IOException {
    if (draft != null) {
      try {
        inheritAccess(draft, target, Set.of());
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      } catch (IOException e) {
        throw FileTrouble.writing(name, e);
      }
      draft = null;
    }
  }

  /** Throws away what was not committed. */
  @Override
  public void close() throws IOException {
    if (!StandardStream.isNamedBy(name)) {
      channel.close();
    }
    if (draft != null) {
      Files.deleteIfExists(draft);
    }
  }
}
