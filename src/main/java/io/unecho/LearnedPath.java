package io.unecho;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.unecho.engine.frame.PathSnapshot;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32;

/**
 * The echo path that a canceller has learned, from which another can start. It holds no audio.
 * Immutable.
 *
 * <p>Its bytes are big-endian: the text {@code unecho-path\n}; the format, 1, as an int; the
 * filter's rate and the delay as doubles; the peak's lag and the number of channels as ints; the
 * peak's shape and each channel's taps, each as an int count of floats; and the CRC-32 of all that
 * as an int.
 */
public final class LearnedPath {
  private static final byte[] SIGNATURE = "unecho-path\n".getBytes(US_ASCII);
  private static final int FORMAT = 1;
  private static final int FIXED_BYTES = SIGNATURE.length + 2 * Double.BYTES + 5 * Integer.BYTES;

  /** No loudspeaker is 60 dB louder in the microphone, and no delay a minute long. */
  private static final float LARGEST_TAP = 1e3f;

  private static final int LONGEST_DELAY = 1 << 20;

  final PathSnapshot snapshot;

  LearnedPath(PathSnapshot snapshot) {
    this.snapshot = snapshot;
  }

  /** {@return its bytes, some 17 KB by default} Every later release reads them. */
  public byte[] toBytes() {
    float[][] taps = snapshot.taps();
    int words = snapshot.peakShape().length + taps.length * (1 + taps[0].length);
    ByteBuffer bytes = ByteBuffer.allocate(FIXED_BYTES + Float.BYTES * words);
    bytes.put(SIGNATURE).putInt(FORMAT);
    bytes.putDouble(snapshot.filterRateHz()).putDouble(snapshot.delay());
    bytes.putInt(snapshot.echoLag()).putInt(taps.length);
    put(snapshot.peakShape(), bytes);
    for (float[] channel : taps) {
      put(channel, bytes);
    }
    return bytes.putInt(checksum(bytes.array())).array();
  }

  private static void put(float[] row, ByteBuffer bytes) {
    bytes.putInt(row.length);
    for (float value : row) {
      bytes.putFloat(value);
    }
  }

  private static int checksum(byte[] all) {
    CRC32 crc = new CRC32();
    crc.update(all, 0, all.length - Integer.BYTES);
    return (int) crc.getValue();
  }

  /**
   * {@return the path that {@link #toBytes} gave these for}
   *
   * @throws IOException with the cause, if they are damaged, foreign, or from a newer release
   */
  public static LearnedPath fromBytes(byte[] all) throws IOException {
    if (!Arrays.equals(SIGNATURE, Arrays.copyOf(all, SIGNATURE.length))) {
      throw new IOException("it is not an echo path that unecho saved");
    }
    try {
      ByteBuffer bytes = ByteBuffer.wrap(all).position(SIGNATURE.length);
      int format = bytes.getInt();
      if (format > FORMAT) {
        throw new IOException(
            "it has format " + format + ", from a newer release of unecho: upgrade to read it");
      }
      require(format == FORMAT && bytes.getInt(all.length - Integer.BYTES) == checksum(all));
      return new LearnedPath(read(bytes));
    } catch (BufferUnderflowException e) {
      throw new IOException("it is cut short", e);
    }
  }

  private static PathSnapshot read(ByteBuffer bytes) throws IOException {
    double rateHz = bytes.getDouble();
    double delay = bytes.getDouble();
    int echoLag = bytes.getInt();
    int channels = bytes.getInt();
    require(rateHz > 0 && delay >= 0 && delay < LONGEST_DELAY);
    require(echoLag >= 0 && echoLag < LONGEST_DELAY && channels >= 1 && channels <= 2);
    float[] shape = row(bytes, Float.MAX_VALUE);
    float[][] taps = new float[channels][];
    for (int channel = 0; channel < channels; channel++) {
      taps[channel] = row(bytes, LARGEST_TAP);
      require(taps[channel].length == taps[0].length);
    }
    require(bytes.remaining() == Integer.BYTES);
    return new PathSnapshot(rateHz, delay, echoLag, shape, taps);
  }

  private static float[] row(ByteBuffer bytes, float largest) throws IOException {
    int count = bytes.getInt();
    require(count >= 0 && count <= bytes.remaining() / Float.BYTES);
    float[] row = new float[count];
    for (int i = 0; i < count; i++) {
      row[i] = bytes.getFloat();
      require(Math.abs(row[i]) <= largest);
    }
    return row;
  }

  private static void require(boolean sound) throws IOException {
    if (!sound) {
      throw new IOException("it is damaged");
    }
  }
}
