package io.unecho.live.pipewire;

import static org.lwjgl.system.MemoryUtil.memGetAddress;
import static org.lwjgl.system.MemoryUtil.memGetFloat;
import static org.lwjgl.system.MemoryUtil.memGetInt;
import static org.lwjgl.system.MemoryUtil.memGetLong;
import static org.lwjgl.system.MemoryUtil.memPutFloat;
import static org.lwjgl.system.MemoryUtil.memPutInt;
import static org.lwjgl.system.MemoryUtil.memPutLong;

import io.unecho.live.device.VirtualMicrophone;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.lwjgl.system.JNI;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;

/**
 * One node of this process in PipeWire's graph: a struct pw_stream on a connection of its own.
 *
 * <p>The real-time thread runs no Java for it. That thread moves buffers through the stream's
 * lock-free queues, and posts a semaphore. The engine thread is at the queues' other end, between
 * {@link #tryAcquire} and {@link #release}.
 */
final class NodeStream {
  /** The streams of one group are run by one driver, in the same cycles. */
  private static final String GROUP = "unecho-" + VirtualMicrophone.PROCESS;

  /** Each holds one cycle, so the engine may be this many cycles late before sound is lost. */
  private static final int BUFFERS = 32;

  private static final int DIRECTION_INPUT = 0;
  private static final int DIRECTION_OUTPUT = 1;
  private static final int ANY_TARGET = -1;
  private static final int FLAG_AUTOCONNECT = 1;
  private static final int FLAG_MAP_BUFFERS = 4;
  private static final int FLAG_REAL_TIME = 16;
  private static final int STATE_UNCONNECTED = 0;
  private static final int COMMAND_START = 2;

  // Places in struct pw_stream_events.
  private static final int EVENTS_VERSION = 1;
  private static final int ON_REMOVE_BUFFER = 6;
  private static final int ON_PROCESS = 7;
  private static final int ON_COMMAND = 9;

  // Offsets in the structs spa_command, pw_buffer, spa_buffer, spa_data, spa_chunk and pw_time.
  private static final int COMMAND_ID = 12;
  private static final int BUFFER_FRAMES = 16;
  private static final int BUFFER_DATAS = 16;
  private static final int DATA_MAX_SIZE = 20;
  private static final int DATA_SAMPLES = 24;
  private static final int DATA_CHUNK = 32;
  private static final int CHUNK_SIZE = 4;
  private static final int CHUNK_STRIDE = 8;
  private static final int TIME_RATE_DENOMINATOR = 12;
  private static final int TIME_TICKS = 16;
  private static final int TIME_QUEUED = 32;
  private static final long TIME_BYTES = 56;

  private static final long DEQUEUE = Native.function("pw_stream_dequeue_buffer");
  private static final long QUEUE = Native.function("pw_stream_queue_buffer");
  private static final long GET_TIME = Native.function("pw_stream_get_time_n");

  private final int channels;
  private final BufferAccess access = new BufferAccess();
  private final long time = MemoryUtil.nmemCalloc(1, TIME_BYTES);
  private final Listener listener;
  private final long core;
  private final long stream;

  /**
   * @param onProcess posted when a capture has a new buffer, or a source finds none
   */
  NodeStream(
      Client client,
      boolean captures,
      Map<String, String> properties,
      Format format,
      PosixSemaphore onProcess)
      throws IOException {
    channels = format.channels;
    Map<String, String> all = new HashMap<>(properties);
    all.put("media.type", "Audio");
    all.put("node.group", GROUP);
    all.put("node.latency", format.blockFrames + "/" + format.rateHz);
    client.lock();
    try (MemoryStack stack = MemoryStack.stackPush()) {
      core = client.connect();
      stream = Native.call("pw_stream_new", core, VirtualMicrophone.NAME, Native.properties(all));
      if (stream == 0) {
        Native.call("pw_core_disconnect", core);
        throw new IOException("PipeWire cannot make a stream: restart it");
      }
      listener =
          new Listener(EVENTS_VERSION)
              .on(ON_COMMAND, arguments -> onCommand(memGetInt(arguments[1] + COMMAND_ID)))
              .on(ON_REMOVE_BUFFER, arguments -> access.revoke())
              .onNative(ON_PROCESS, PosixSemaphore.POST);
      Native.call(
          "pw_stream_add_listener", stream, listener.hook, listener.events, onProcess.address);
      long offer = Pods.format(stack, format.rateHz, channels);
      long parameters = stack.pointers(offer, Pods.buffers(stack, BUFFERS)).address();
      int direction = captures ? DIRECTION_INPUT : DIRECTION_OUTPUT;
      int flags = FLAG_MAP_BUFFERS | FLAG_REAL_TIME | (captures ? FLAG_AUTOCONNECT : 0);
      long result =
          Native.call("pw_stream_connect", stream, direction, ANY_TARGET, flags, parameters, 2);
      if ((int) result < 0) {
        destroy();
        throw new IOException("PipeWire refuses a stream: restart it");
      }
    } finally {
      client.unlock();
    }
  }

  /**
   * The server is asked for periods of one block. It usually rounds them down to a power of two.
   */
  record Format(int rateHz, int channels, int blockFrames) {}

  private void onCommand(int command) {
    if (command == COMMAND_START) {
      access.grant();
    }
  }

  /** Engine thread: returns whether the buffers may be used. If so, it must call release. */
  boolean tryAcquire() {
    return access.tryAcquire();
  }

  void release() {
    access.release();
  }

  /**
   * Engine thread: appends the next captured buffer. Returns its frames, or -1 if there is none.
   */
  int read(float[] samples, int atFrame) {
    long buffer = JNI.invokePP(stream, DEQUEUE);
    if (buffer == 0) {
      return -1;
    }
    long data = dataOf(buffer);
    long chunk = memGetAddress(data + DATA_CHUNK);
    long from = memGetAddress(data + DATA_SAMPLES) + memGetInt(chunk);
    int at = atFrame * channels;
    int count = Math.min(samples.length - at, memGetInt(chunk + CHUNK_SIZE) / Float.BYTES);
    for (int i = 0; i < count; i++) {
      samples[at + i] = memGetFloat(from + (long) i * Float.BYTES);
    }
    JNI.invokePPI(stream, buffer, QUEUE);
    return count / channels;
  }

  /** Engine thread: queues mono frames as one buffer, if one is free. */
  void write(float[] samples, int at, int count) {
    long buffer = JNI.invokePP(stream, DEQUEUE);
    if (buffer == 0) {
      return;
    }
    long data = dataOf(buffer);
    long to = memGetAddress(data + DATA_SAMPLES);
    int frames = Math.min(count, memGetInt(data + DATA_MAX_SIZE) / Float.BYTES);
    for (int i = 0; i < frames; i++) {
      memPutFloat(to + (long) i * Float.BYTES, samples[at + i]);
    }
    long chunk = memGetAddress(data + DATA_CHUNK);
    memPutInt(chunk, 0);
    memPutInt(chunk + CHUNK_SIZE, frames * Float.BYTES);
    memPutInt(chunk + CHUNK_STRIDE, Float.BYTES);
    memPutLong(buffer + BUFFER_FRAMES, frames);
    JNI.invokePPI(stream, buffer, QUEUE);
  }

  private static long dataOf(long buffer) {
    return memGetAddress(memGetAddress(buffer) + BUFFER_DATAS);
  }

  /**
   * Engine thread: reads the clock. Returns the time of the stream's last cycle, in nanoseconds.
   */
  long readClock() {
    JNI.invokePPPP(stream, time, TIME_BYTES, GET_TIME);
    return memGetLong(time);
  }

  /** As of the last reading: the graph's frames until the start of that cycle. */
  long graphPosition() {
    return memGetLong(time + TIME_TICKS);
  }

  int graphRateHz() {
    return memGetInt(time + TIME_RATE_DENOMINATOR);
  }

  /** As of the last reading: the frames of the queued buffers that the server has not begun. */
  int queuedFrames() {
    return (int) memGetLong(time + TIME_QUEUED);
  }

  /** With the loop locked: drops what is queued. */
  void flush() {
    boolean granted = access.revoke();
    Native.call("pw_stream_flush", stream, 0);
    if (granted) {
      access.grant();
    }
  }

  /** With the loop locked. */
  void setProperty(String key, String value) {
    long properties = Native.properties(Map.of(key, value));
    Native.call("pw_stream_update_properties", stream, properties);
    Native.call("pw_properties_free", properties);
  }

  long core() {
    return core;
  }

  /** With the loop locked. */
  int nodeId() {
    return (int) Native.call("pw_stream_get_node_id", stream);
  }

  boolean connected() {
    return (int) Native.call("pw_stream_get_state", stream) > STATE_UNCONNECTED;
  }

  /** With the loop locked. It also destroys all else on the connection. */
  void destroy() {
    access.revoke();
    Native.call("pw_stream_destroy", stream);
    Native.call("pw_core_disconnect", core);
    listener.free();
    MemoryUtil.nmemFree(time);
  }
}
