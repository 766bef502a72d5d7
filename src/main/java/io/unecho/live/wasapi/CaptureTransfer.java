package io.unecho.live.wasapi;

import io.unecho.live.device.Intake;
import java.nio.ByteBuffer;
import org.lwjgl.BufferUtils;
import org.lwjgl.system.MemoryUtil;

/** Passes the packets of an IAudioCaptureClient to an intake. */
final class CaptureTransfer implements ClientStream.Transfer {
  private static final int GET_BUFFER = 3;
  private static final int RELEASE_BUFFER = 4;

  /** A packet with this flag is silence, whatever it holds. */
  private static final int SILENT = 2;

  private static final int MOST_FRAMES = 1024;

  /** Where a packet's address, frames and flags are written. */
  private static final int DATA = 0;

  private static final int FRAMES = 8;
  private static final int FLAGS = 12;

  private final ByteBuffer packet = BufferUtils.createByteBuffer(FLAGS + Integer.BYTES);
  private final long at = MemoryUtil.memAddress(packet);
  private final Intake intake;
  private final int channels;
  private final float[] samples;

  CaptureTransfer(Intake intake) {
    this.intake = intake;
    channels = intake.channels();
    samples = new float[MOST_FRAMES * channels];
  }

  @Override
  public int run(ComObject client, ComObject service, int bufferFrames) {
    int result;
    // With no packet, the result is a positive code.
    while ((result = service.call(GET_BUFFER, at + DATA, at + FRAMES, at + FLAGS, 0, 0, 0)) == 0) {
      int frames = packet.getInt(FRAMES);
      pass(packet.getLong(DATA), frames, (packet.getInt(FLAGS) & SILENT) != 0);
      service.call(RELEASE_BUFFER, frames, 0);
    }
    return result;
  }

  private void pass(long data, int frames, boolean silent) {
    for (int done = 0; done < frames; done += MOST_FRAMES) {
      int count = Math.min(MOST_FRAMES, frames - done);
      for (int i = 0; i < count * channels; i++) {
        long sample = data + (long) Float.BYTES * (done * channels + i);
        samples[i] = silent ? 0 : MemoryUtil.memGetFloat(sample);
      }
      intake.accept(samples, channels, count);
    }
  }
}
