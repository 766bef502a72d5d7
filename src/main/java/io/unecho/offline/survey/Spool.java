package io.unecho.offline.survey;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.unecho.files.FileTrouble;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A row of numbers that only grows. The newest are in memory, and the rest in a temporary file. */
final class Spool implements Closeable {
  private static final int PAGE = 1 << 13;
  private static final int MOST_IN_MEMORY = 32 * PAGE;

  private final ByteBuffer bytes =
      ByteBuffer.allocate(PAGE * Float.BYTES).order(ByteOrder.nativeOrder());
  private final List<float[]> pages = new ArrayList<>();
  private int held;
  private long stored;
  private @Nullable FileChannel file;

  long length() {
    return stored + held;
  }

  void add(float[] values, int count) throws IOException {
    for (int at = 0; at < count; ) {
      if (held == MOST_IN_MEMORY) {
        store();
      }
      if (held == pages.size() * PAGE) {
        pages.add(new float[PAGE]);
      }
      int piece = Math.min(count - at, PAGE - held % PAGE);
      System.arraycopy(values, at, pages.get(held / PAGE), held % PAGE, piece);
      held += piece;
      at += piece;
    }
  }

  private void store() throws IOException {
    if (file == null) {
      try {
        file = FileChannel.open(Files.createTempFile("unecho-", ""), READ, WRITE, DELETE_ON_CLOSE);
      } catch (IOException noFolder) {
        // As in a read-only container. Then it all stays in memory.
        return;
      }
    }
    try {
      for (float[] page : pages) {
        bytes.clear().asFloatBuffer().put(page);
        while (bytes.hasRemaining()) {
          file.write(bytes);
        }
      }
    } catch (IOException e) {
      throw FileTrouble.writing("in " + System.getProperty("java.io.tmpdir"), e);
    }
    stored += held;
    held = 0;
  }

  /** Fills the first {@code count} of {@code out}, with zeros for what lies outside the row. */
  void read(long from, float[] out, int count) throws IOException {
    Arrays.fill(out, 0, count, 0);
    long at = Math.max(0, from);
    long end = Math.min(length(), from + count);
    while (file != null && at < Math.min(end, stored)) {
      int piece = (int) Math.min(PAGE, Math.min(end, stored) - at);
      for (bytes.clear().limit(piece * Float.BYTES); bytes.hasRemaining(); ) {
        if (file.read(bytes, at * Float.BYTES + bytes.position()) < 0) {
          throw new IOException("a temporary file was cut short: run it again");
        }
      }
      bytes.flip().asFloatBuffer().get(out, (int) (at - from), piece);
      at += piece;
    }
    while (at < end) {
      int place = (int) (at - stored);
      int piece = (int) Math.min(end - at, PAGE - place % PAGE);
      System.arraycopy(pages.get(place / PAGE), place % PAGE, out, (int) (at - from), piece);
      at += piece;
    }
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }
}
