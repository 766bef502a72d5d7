package io.unecho.lines;

import io.unecho.CallCanceller;
import io.unecho.Settings;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.SourceDataLine;
import javax.sound.sampled.TargetDataLine;

/**
 * A loudspeaker and a microphone, whose {@code read} gives no echo of what {@code write} played.
 *
 * <p>One thread writes, and one reads. The caller opens, starts and closes the lines.
 */
public final class EchoFreeLines {
  /** A long write is handed over in pieces of this length, each just before the line takes it. */
  private static final int PIECES_A_SECOND = 50;

  private final SourceDataLine speaker;
  private final TargetDataLine microphone;
  private final CallCanceller canceller;
  private final ByteBuffer played;
  private final ByteBuffer heard;

  private EchoFreeLines(SourceDataLine speaker, TargetDataLine microphone, Settings settings) {
    this.speaker = speaker;
    this.microphone = microphone;
    AudioFormat out = speaker.getFormat();
    AudioFormat in = microphone.getFormat();
    played = piece(out, "loudspeaker", 2);
    heard = piece(in, "microphone", 1);
    canceller =
        CallCanceller.create(
            Math.round(out.getSampleRate()),
            out.getChannels(),
            Math.round(in.getSampleRate()),
            settings);
  }

  /**
   * {@return the two open lines as one}
   *
   * @throws IllegalArgumentException unless both have signed 16-bit samples, the microphone in mono
   */
  public static EchoFreeLines wrap(
      SourceDataLine speaker, TargetDataLine microphone, Settings settings) {
    return new EchoFreeLines(speaker, microphone, settings);
  }

  private static ByteBuffer piece(AudioFormat format, String role, int mostChannels) {
    if (!format.getEncoding().equals(AudioFormat.Encoding.PCM_SIGNED)
        || format.getSampleSizeInBits() != 16
        || format.getChannels() > mostChannels) {
      throw new IllegalArgumentException(
          "open the %s as signed 16-bit %s, and not as %s"
              .formatted(role, mostChannels == 1 ? "mono" : "mono or stereo", format));
    }
    int frames = Math.max(1, (int) format.getSampleRate() / PIECES_A_SECOND);
    return ByteBuffer.allocate(frames * format.getFrameSize())
        .order(format.isBigEndian() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
  }

  /** Plays, as {@link SourceDataLine#write} does, and returns the bytes that were written. */
  public int write(byte[] bytes, int offset, int length) {
    int done = 0;
    while (done < length) {
      int count = Math.min(played.capacity(), length - done);
      canceller.played(played.clear().put(bytes, offset + done, count).flip());
      int written = speaker.write(bytes, offset + done, count);
      done += written;
      if (written < count) {
        break;
      }
    }
    return done;
  }

  /** Captures, as {@link TargetDataLine#read} does, and returns the bytes that were read. */
  public int read(byte[] bytes, int offset, int length) {
    int read = microphone.read(bytes, offset, length);
    for (int done = 0; done < read; done += heard.capacity()) {
      int count = Math.min(heard.capacity(), read - done);
      canceller.clean(heard.clear().put(bytes, offset + done, count).flip());
      heard.get(bytes, offset + done, count);
    }
    return read;
  }

  /** {@return the canceller, for its warm-up, status and learned path} */
  public CallCanceller canceller() {
    return canceller;
  }
}
