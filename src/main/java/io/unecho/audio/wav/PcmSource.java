package io.unecho.audio.wav;

import io.unecho.audio.AudioFile;
import io.unecho.audio.PcmFormat;
import io.unecho.files.FileTrouble;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/** Decodes a stream of samples, and notes what was wrong with them. */
public final class PcmSource implements AudioFile {
  private final String name;
  private final InputStream stream;
  private final PcmFormat format;
  private final long statedFrames;
  private ByteBuffer bytes = ByteBuffer.allocate(0);
  private short[] shorts = new short[0];
  private long framesRead;
  private long notFinite;
  private boolean truncated;
  private boolean lowAligned;

  public PcmSource(String name, InputStream stream, PcmFormat format, long dataBytes) {
    this.name = name;
    this.stream = stream;
    this.format = format;
    statedFrames = dataBytes == UNKNOWN ? UNKNOWN : dataBytes / format.frameBytes();
  }

  @Override
  public PcmFormat format() {
    return format;
  }

  @Override
  public long statedFrames() {
    return statedFrames;
  }

  @Override
  public long framesRead() {
    return framesRead;
  }

  @Override
  public List<String> tracks() {
    return List.of("PCM, " + rateHz() + " Hz");
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (truncated) {
      warnings.add(
          name
              + " is cut short: it holds "
              + framesRead
              + " of the "
              + statedFrames
              + " frames that its header states, and was used as far as it goes");
    }
    if (notFinite > 0) {
      warnings.add(name + " holds " + notFinite + " NaN or infinite samples, taken as silence");
    }
    return warnings;
  }

  @Override
  public int rateHz() {
    return format.rateHz();
  }

  @Override
  public int channels() {
    return format.channels();
  }

  @Override
  public int read(float[] samples, int frames) throws IOException {
    int wanted =
        statedFrames == UNKNOWN ? frames : (int) Math.min(frames, statedFrames - framesRead);
    if (bytes.capacity() < wanted * format.frameBytes()) {
      bytes = ByteBuffer.allocate(wanted * format.frameBytes());
      bytes.order(format.bigEndian() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
      shorts = new short[wanted * format.channels()];
    }
    int count;
    try {
      count =
          stream.readNBytes(bytes.array(), 0, wanted * format.frameBytes()) / format.frameBytes();
    } catch (IOException e) {
      throw FileTrouble.reading(name, e);
    }
    truncated |= count < wanted && statedFrames != UNKNOWN;
    framesRead += count;
    decode(samples, count * format.channels());
    return count;
  }

  private void decode(float[] samples, int count) {
    switch (format.coding()) {
      case INTEGER -> decodeIntegers(samples, count);
      case FLOAT -> {
        for (int i = 0; i < count; i++) {
          samples[i] =
              format.sampleBytes() == 4 ? bytes.getFloat(4 * i) : (float) bytes.getDouble(8 * i);
          if (!Float.isFinite(samples[i])) {
            samples[i] = 0;
            notFinite++;
          }
        }
      }
      case A_LAW, MU_LAW -> {
        boolean aLaw = format.coding() == PcmFormat.Coding.A_LAW;
        for (int i = 0; i < count; i++) {
          samples[i] =
              (aLaw ? G711.fromALaw(bytes.get(i)) : G711.fromMuLaw(bytes.get(i))) * 0x1p-15f;
        }
      }
    }
  }

  private void decodeIntegers(float[] samples, int count) {
    int size = format.sampleBytes();
    if (size == 2) {
      bytes.asShortBuffer().get(shorts, 0, count);
      for (int i = 0; i < count; i++) {
        samples[i] = shorts[i] * 0x1p-15f;
      }
      return;
    }
    // The standard pads 24 bits below, with zeros. ALSA's recorder pads them above.
    if (size == 4 && format.validBits() == 24) {
      for (int i = 0; i < count && !lowAligned; i++) {
        lowAligned = (bytes.getInt(4 * i) & 0xff) != 0;
      }
    }
    byte[] raw = bytes.array();
    for (int i = 0; i < count; i++) {
      long value = 0;
      for (int b = 0; b < size; b++) {
        value = value << 8 | (raw[i * size + (format.bigEndian() ? b : size - 1 - b)] & 0xff);
      }
      value <<= 64 - 8 * size + (lowAligned ? 8 : 0);
      samples[i] = (size == 1 ? value ^ Long.MIN_VALUE : value) * 0x1p-63f;
    }
  }

  @Override
  public void close() throws IOException {
    stream.close();
  }
}
