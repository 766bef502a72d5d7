package io.unecho.live.device;

import org.lwjgl.system.MemoryUtil;

/** Writes a feed's sound to both channels of a device's buffer of floats. */
public final class StereoWriter {
  public static final int CHANNELS = 2;
  public static final int FRAME_BYTES = CHANNELS * Float.BYTES;

  private static final int MOST_FRAMES = 1024;

  private final Feed feed;
  private final float[] samples = new float[MOST_FRAMES];

  public StereoWriter(Feed feed) {
    this.feed = feed;
  }

  public void write(long address, int frames) {
    for (int done = 0; done < frames; done += MOST_FRAMES) {
      int count = Math.min(MOST_FRAMES, frames - done);
      feed.render(samples, count);
      for (int i = 0; i < count; i++) {
        long frame = address + (long) FRAME_BYTES * (done + i);
        MemoryUtil.memPutFloat(frame, samples[i]);
        MemoryUtil.memPutFloat(frame + Float.BYTES, samples[i]);
      }
    }
  }
}
