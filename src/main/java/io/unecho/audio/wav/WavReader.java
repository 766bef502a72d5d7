package io.unecho.audio.wav;

import io.unecho.audio.AudioFile;
import io.unecho.audio.PcmFormat;
import io.unecho.audio.PcmFormat.Coding;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a RIFF, RIFX or RF64 header from front to back, so that it works on a pipe. */
public final class WavReader {
  private static final Set<String> SIGNATURES = Set.of("RIFF", "RIFX", "RF64", "BW64");
  private static final int EXTENSIBLE = 0xfffe;
  private static final int FORMAT_BYTES = 40;

  /** Programs that write to a pipe state a length just under 2 GB or 4 GB, or else none. */
  private static final long PLACEHOLDER_SPAN = 0x10000;

  /** The samples are coded in a way that is left to ffmpeg. */
  public static final class Compressed extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    Compressed() {
      super("it is compressed: convert it to PCM");
    }
  }

  private final InputStream stream;
  private ByteOrder order = ByteOrder.LITTLE_ENDIAN;

  private WavReader(InputStream stream) {
    this.stream = stream;
  }

  /** Whether these first 12 bytes begin a WAV file. */
  public static boolean recognises(byte[] start) {
    ByteBuffer bytes = ByteBuffer.wrap(start);
    return start.length >= 12
        && SIGNATURES.contains(text(bytes, 0))
        && text(bytes, 8).equals("WAVE");
  }

  /** Throws IllegalArgumentException with the cause and the mend where the header is unusable. */
  public static PcmSource open(String name, InputStream stream) throws IOException {
    try {
      return new WavReader(stream).read(name);
    } catch (EOFException e) {
      throw new IllegalArgumentException(
          "it ends before its audio begins: copy or record it again", e);
    }
  }

  private PcmSource read(String name) throws IOException {
    ByteBuffer riff = take(12);
    order = text(riff, 0).equals("RIFX") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    @Nullable PcmFormat format = null;
    long longDataBytes = 0;
    while (true) {
      ByteBuffer header = take(8);
      String id = text(header, 0);
      long size = Integer.toUnsignedLong(header.getInt(4));
      if (id.equals("data")) {
        if (format == null) {
          throw new IllegalArgumentException(
              "its audio comes before its format: save it again as WAV");
        }
        return new PcmSource(name, stream, format, dataBytes(size, longDataBytes));
      }
      ByteBuffer body = take((int) Math.min(size, FORMAT_BYTES));
      if (id.equals("fmt ")) {
        format = parseFormat(body);
      } else if (id.equals("ds64") && size >= 16) {
        longDataBytes = body.getLong(8);
      }
      for (long left = size + size % 2 - body.capacity(); left > 0; ) {
        left -= take((int) Math.min(left, 8192)).capacity();
      }
    }
  }

  private static long dataBytes(long size, long longSize) {
    if (size == 0xffffffffL && longSize > 0) {
      return longSize;
    }
    boolean placeholder =
        size == 0
            || size > 0xffffffffL - PLACEHOLDER_SPAN
            || Math.abs(size - 0x80000000L) < PLACEHOLDER_SPAN;
    return placeholder ? AudioFile.UNKNOWN : size;
  }

  private PcmFormat parseFormat(ByteBuffer body) {
    if (body.capacity() < 16) {
      throw new IllegalArgumentException("its header is damaged: save it again as WAV");
    }
    int tag = Short.toUnsignedInt(body.getShort(0));
    int channels = Short.toUnsignedInt(body.getShort(2));
    int frameBytes = Short.toUnsignedInt(body.getShort(12));
    int bits = Short.toUnsignedInt(body.getShort(14));
    int sampleBytes = Math.max((bits + 7) / 8, frameBytes / Math.max(1, channels));
    if (tag == EXTENSIBLE && body.capacity() == FORMAT_BYTES) {
      bits = Short.toUnsignedInt(body.getShort(18));
      tag = body.getInt(24) & 0xffff;
    }
    Coding coding =
        switch (tag) {
          case 1 -> Coding.INTEGER;
          case 3 -> Coding.FLOAT;
          case 6 -> Coding.A_LAW;
          case 7 -> Coding.MU_LAW;
          default -> throw new Compressed();
        };
    return new PcmFormat(
        body.getInt(4), channels, coding, sampleBytes, bits, order == ByteOrder.BIG_ENDIAN);
  }

  private ByteBuffer take(int count) throws IOException {
    byte[] bytes = stream.readNBytes(count);
    if (bytes.length < count) {
      throw new EOFException();
    }
    return ByteBuffer.wrap(bytes).order(order);
  }

  private static String text(ByteBuffer bytes, int at) {
    return StandardCharsets.ISO_8859_1.decode(bytes.slice(at, 4)).toString();
  }
}
