package io.unecho.live.wasapi;

import io.unecho.live.device.Feed;
import io.unecho.live.device.StereoWriter;
import java.nio.ByteBuffer;
import org.lwjgl.BufferUtils;
import org.lwjgl.system.MemoryUtil;

/** Keeps the stereo buffer of an IAudioRenderClient full, from a feed. */
final class RenderTransfer implements ClientStream.Transfer {
  private static final int GET_BUFFER = 3;
  private static final int RELEASE_BUFFER = 4;

  private final ByteBuffer answer = BufferUtils.createByteBuffer(Long.BYTES);
  private final long at = MemoryUtil.memAddress(answer);
  private final StereoWriter writer;

  RenderTransfer(Feed feed) {
    writer = new StereoWriter(feed);
  }

  @Override
  public int run(ComObject client, ComObject service, int bufferFrames) {
    int result = client.call(ClientStream.GET_CURRENT_PADDING, at, 0);
    int frames = bufferFrames - answer.getInt(0);
    if (result < 0 || frames == 0) {
      return result;
    }
    result = service.call(GET_BUFFER, frames, at);
    if (result < 0) {
      return result;
    }
    writer.write(answer.getLong(0), frames);
    return service.call(RELEASE_BUFFER, frames, 0);
  }
}
