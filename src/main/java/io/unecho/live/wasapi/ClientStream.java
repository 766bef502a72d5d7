package io.unecho.live.wasapi;

import io.unecho.live.device.AudioThread;
import io.unecho.live.device.Disposal;
import io.unecho.live.device.Stream;
import java.nio.ByteBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;

/**
 * A shared-mode stream of floats, whose thread the device wakes once a period. Windows converts the
 * rate and the channels.
 */
final class ClientStream implements Stream, AudioThread.Task {
  /** Moves one period's sound, on the stream's thread. */
  interface Transfer {
    /** Returns an HRESULT. */
    int run(ComObject client, ComObject service, int bufferFrames);
  }

  /** The three ways of a stream. A capture's long buffer adds no delay, but an output's would. */
  enum Direction {
    CAPTURE(IID_CAPTURE_CLIENT, 0, 500),
    LOOPBACK(IID_CAPTURE_CLIENT, 0x20000, 500),
    RENDER("F294ACFC-3146-4483-A7BF-ADDCA7C260E2", 0, 30);

    private final String serviceId;
    private final int flags;
    private final int bufferMs;

    Direction(String serviceId, int flags, int bufferMs) {
      this.serviceId = serviceId;
      this.flags = flags;
      this.bufferMs = bufferMs;
    }
  }

  private static final String IID_CAPTURE_CLIENT = "C8ADBD64-E71E-48A0-A4DE-185C395CD317";

  // IAudioClient
  private static final int INITIALIZE = 3;
  private static final int GET_BUFFER_SIZE = 4;
  static final int GET_CURRENT_PADDING = 6;
  private static final int GET_MIX_FORMAT = 8;
  private static final int START = 10;
  private static final int STOP = 11;
  private static final int SET_EVENT_HANDLE = 13;
  private static final int GET_SERVICE = 14;

  private static final int SHARED_MODE = 0;
  private static final int EVENT_CALLBACK = 0x40000;
  private static final int AUTOCONVERT_PCM = 0x80000000;
  private static final int SRC_DEFAULT_QUALITY = 0x08000000;
  private static final long TICKS_PER_MS = 10_000;

  // WAVEFORMATEX
  private static final int FORMAT_BYTES = 18;
  private static final int RATE_OFFSET = 4;
  private static final short IEEE_FLOAT = 3;

  /** A device that has gone signals no more, so it is found out by asking. */
  private static final int PATIENCE_MS = 100;

  private final ComObject client;
  private final ComObject service;
  private final Transfer transfer;
  private final int bufferFrames;
  private final long event = Win32.newEvent();
  private final AudioThread thread;
  private volatile boolean failed;

  /** Takes over {@code client}, also if it fails. */
  ClientStream(ComObject client, Direction direction, int rateHz, int channels, Transfer transfer)
      throws ComObject.Failure {
    this.client = client;
    this.transfer = transfer;
    try (MemoryStack stack = MemoryStack.stackPush()) {
      client.require(
          INITIALIZE,
          SHARED_MODE,
          direction.flags | EVENT_CALLBACK | AUTOCONVERT_PCM | SRC_DEFAULT_QUALITY,
          direction.bufferMs * TICKS_PER_MS,
          0,
          MemoryUtil.memAddress(format(stack, rateHz, channels)));
      client.require(SET_EVENT_HANDLE, event);
      bufferFrames = (int) client.get(GET_BUFFER_SIZE);
      client.require(START);
      service = client.object(GET_SERVICE, Win32.guid(stack, direction.serviceId));
    } catch (ComObject.Failure e) {
      client.close();
      Win32.close(event);
      throw e;
    }
    thread = new AudioThread("wasapi", this);
  }

  private static ByteBuffer format(MemoryStack stack, int rateHz, int channels) {
    return stack
        .malloc(Integer.BYTES, FORMAT_BYTES)
        .putShort(IEEE_FLOAT)
        .putShort((short) channels)
        .putInt(rateHz)
        .putInt(rateHz * channels * Float.BYTES)
        .putShort((short) (channels * Float.BYTES))
        .putShort((short) Float.SIZE)
        .putShort((short) 0)
        .flip();
  }

  /** The rate at which Windows mixes for the client's device. */
  static int mixRateHz(ComObject client) throws ComObject.Failure {
    long format = client.get(GET_MIX_FORMAT);
    int rateHz = MemoryUtil.memGetInt(format + RATE_OFFSET);
    Win32.free(format);
    return rateHz;
  }

  @Override
  public void workAndSleep() {
    failed = failed || transfer.run(client, service, bufferFrames) < 0;
    Win32.await(event, PATIENCE_MS);
  }

  @Override
  public void wake() {
    Win32.signal(event);
  }

  @Override
  public boolean connected() {
    return !failed;
  }

  @Override
  public void close() {
    thread.close();
    // A thread that is stuck in the driver may yet return to these.
    if (!thread.alive()) {
      Disposal.run(
          () -> {
            client.call(STOP, 0, 0);
            service.close();
            client.close();
            Win32.close(event);
          });
    }
  }
}
