package io.unecho.audio.wav;

import io.unecho.audio.AudioFile;
import io.unecho.audio.AudioSink;
import io.unecho.audio.PcmFormat;
import io.unecho.audio.PcmFormat.Coding;
import io.unecho.files.OutputFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** Writes 16-bit, 24-bit or float samples as WAV, as RF64 past 4 GB, or raw. */
public final class WavWriter implements AudioSink {
  private static final int HEADER_BYTES = 94;
  private static final long MOST_RIFF_BYTES = 0xffffffffL;

  private final OutputFile file;
  private final PcmFormat format;
  private final boolean headed;
  private final ShortEncoder shorts = new ShortEncoder();
  private ByteBuffer bytes = ByteBuffer.allocate(0);
  private long dataBytes;

  /**
   * Into a pipe the header goes with the first samples: sox cannot tell a format from a short read.
   */
  private boolean headerDue;

  /** Until {@link #finish} the header states no length, so a file that was cut off still reads. */
  public WavWriter(OutputFile file, PcmFormat format, boolean headed) throws IOException {
    this.file = file;
    this.format = format;
    this.headed = headed;
    headerDue = headed && !file.seekable();
    if (headed && file.seekable()) {
      file.write(header(format, AudioFile.UNKNOWN));
    }
  }

  /** Writes a whole file. */
  public static void writeFile(Path path, PcmFormat format, float[] samples) throws IOException {
    try (OutputFile file = new OutputFile(path)) {
      WavWriter writer = new WavWriter(file, format, true);
      writer.write(samples, samples.length / format.channels());
      writer.finish();
      file.commit();
    }
  }

  /** A whole file in memory. */
  public static byte[] toBytes(PcmFormat format, float[] samples) {
    int size = samples.length * format.sampleBytes();
    ByteBuffer all = ByteBuffer.allocate(HEADER_BYTES + size).order(ByteOrder.LITTLE_ENDIAN);
    encode(format, samples, samples.length, all.put(header(format, size)), new ShortEncoder());
    return all.array();
  }

  public static byte[] toRawBytes(PcmFormat format, float[] samples, int frames) {
    ByteBuffer raw = ByteBuffer.allocate(frames * format.frameBytes());
    encode(
        format,
        samples,
        frames * format.channels(),
        raw.order(ByteOrder.LITTLE_ENDIAN),
        new ShortEncoder());
    return raw.array();
  }

  @Override
  public void write(float[] samples, int frames) throws IOException {
    int size = frames * format.frameBytes();
    int total = size + (headerDue ? HEADER_BYTES : 0);
    if (bytes.capacity() < total) {
      bytes = ByteBuffer.allocate(total).order(ByteOrder.LITTLE_ENDIAN);
    }
    bytes.clear();
    if (headerDue) {
      bytes.put(header(format, AudioFile.UNKNOWN));
      headerDue = false;
    }
    encode(format, samples, frames * format.channels(), bytes, shorts);
    file.write(bytes.position(0).limit(total));
    dataBytes += size;
  }

  private static void encode(
      PcmFormat format, float[] samples, int count, ByteBuffer out, ShortEncoder shorts) {
    int at = out.position();
    if (format.coding() == Coding.FLOAT) {
      out.asFloatBuffer().put(samples, 0, count);
    } else if (format.sampleBytes() == 2) {
      shorts.encode(samples, count, out.asShortBuffer());
    } else {
      for (int i = 0; i < count; i++) {
        int value = (int) Math.rint(Math.max(-1, Math.min(1 - 0x1p-23f, samples[i])) * 0x1p23f);
        out.putShort(at + 3 * i, (short) value);
        out.put(at + 3 * i + 2, (byte) (value >> 16));
      }
    }
  }

  /** States the length so far in the header. Writing may go on. */
  public void updateHeader() throws IOException {
    if (headed && file.seekable()) {
      file.overwriteStart(header(format, dataBytes));
    }
  }

  @Override
  public void finish() throws IOException {
    if (headerDue) {
      write(new float[0], 0);
    }
    if (headed && file.seekable() && dataBytes % 2 == 1) {
      file.write(ByteBuffer.allocate(1));
    }
    updateHeader();
  }

  /** A JUNK chunk holds the place that RF64's ds64 chunk takes. */
  static ByteBuffer header(PcmFormat format, long dataBytes) {
    long riffBytes = HEADER_BYTES - 8 + dataBytes + dataBytes % 2;
    boolean large = riffBytes >= MOST_RIFF_BYTES;
    boolean stated = dataBytes != AudioFile.UNKNOWN && !large;
    long frames = dataBytes / format.frameBytes();
    ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    header
        .put(ascii(large ? "RF64" : "RIFF"))
        .putInt(stated ? (int) riffBytes : -1)
        .put(ascii("WAVE"));
    header.put(ascii(large ? "ds64" : "JUNK")).putInt(28);
    header
        .putLong(large ? riffBytes : 0)
        .putLong(large ? dataBytes : 0)
        .putLong(large ? frames : 0)
        .putInt(0);
    header
        .put(ascii("fmt "))
        .putInt(18)
        .putShort((short) (format.coding() == Coding.FLOAT ? 3 : 1));
    header
        .putShort((short) format.channels())
        .putInt(format.rateHz())
        .putInt(format.rateHz() * format.frameBytes());
    header
        .putShort((short) format.frameBytes())
        .putShort((short) format.validBits())
        .putShort((short) 0);
    header.put(ascii("fact")).putInt(4).putInt(stated ? (int) frames : -1);
    return header.put(ascii("data")).putInt(stated ? (int) dataBytes : -1).flip();
  }

  private static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }
}
