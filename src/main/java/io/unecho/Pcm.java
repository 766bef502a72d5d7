package io.unecho;

import java.nio.ByteBuffer;
import java.util.Objects;

/**
 * Moves samples between floats and whatever holds a caller's: float[], short[], a little-endian
 * byte[], or a ByteBuffer in its own order. Places count that holder's elements.
 */
final class Pcm {
  /** The frames that are converted at a time. */
  static final int CHUNK_FRAMES = 512;

  private static final float SCALE = 32768;

  private Pcm() {}

  /** The elements that a sample takes. */
  static int width(Object holder) {
    return holder instanceof byte[] || holder instanceof ByteBuffer ? 2 : 1;
  }

  /** The frames in so many of a holder's elements, which must lie within it and be whole frames. */
  static int frames(Object holder, int capacity, int at, int length, int channels) {
    Objects.checkFromIndexSize(at, length, capacity);
    int frame = width(holder) * channels;
    if (length % frame != 0) {
      throw new IllegalArgumentException(
          "a length of " + length + " is no whole number of frames of " + frame);
    }
    return length / frame;
  }

  static void read(Object holder, int at, float[] into, int count) {
    if (holder instanceof float[] floats) {
      System.arraycopy(floats, at, into, 0, count);
    } else if (holder instanceof short[] shorts) {
      for (int i = 0; i < count; i++) {
        into[i] = shorts[at + i] / SCALE;
      }
    } else if (holder instanceof byte[] bytes) {
      for (int i = 0; i < count; i++) {
        into[i] = (bytes[at + 2 * i + 1] << 8 | (bytes[at + 2 * i] & 0xff)) / SCALE;
      }
    } else {
      for (int i = 0; i < count; i++) {
        into[i] = ((ByteBuffer) holder).getShort(at + 2 * i) / SCALE;
      }
    }
  }

  static void write(float[] from, int count, Object holder, int at) {
    if (holder instanceof float[] floats) {
      System.arraycopy(from, 0, floats, at, count);
    } else if (holder instanceof short[] shorts) {
      for (int i = 0; i < count; i++) {
        shorts[at + i] = rounded(from[i]);
      }
    } else if (holder instanceof byte[] bytes) {
      for (int i = 0; i < count; i++) {
        short value = rounded(from[i]);
        bytes[at + 2 * i] = (byte) value;
        bytes[at + 2 * i + 1] = (byte) (value >> 8);
      }
    } else {
      for (int i = 0; i < count; i++) {
        ((ByteBuffer) holder).putShort(at + 2 * i, rounded(from[i]));
      }
    }
  }

  private static short rounded(float sample) {
    return (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, Math.round(sample * SCALE)));
  }
}
