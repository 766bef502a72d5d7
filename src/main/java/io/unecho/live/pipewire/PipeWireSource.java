package io.unecho.live.pipewire;

import static io.unecho.live.pulse.VirtualMicrophone.NAME;
import static io.unecho.live.pulse.VirtualMicrophone.OWNER;
import static io.unecho.live.pulse.VirtualMicrophone.PROCESS;
import static org.lwjgl.system.MemoryUtil.memAddress;
import static org.lwjgl.system.MemoryUtil.memGetAddress;
import static org.lwjgl.system.MemoryUtil.memGetInt;
import static org.lwjgl.system.MemoryUtil.memGetLong;
import static org.lwjgl.system.MemoryUtil.memPutFloat;
import static org.lwjgl.system.MemoryUtil.memPutInt;

import io.unecho.live.device.Disposal;
import io.unecho.live.device.Feed;
import io.unecho.live.device.Stream;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import org.lwjgl.system.APIUtil;
import org.lwjgl.system.Callback;
import org.lwjgl.system.CallbackI;
import org.lwjgl.system.JNI;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.system.SharedLibrary;
import org.lwjgl.system.libffi.LibFFI;

/**
 * The virtual microphone on PipeWire: a source node of this process, made with libpipewire, which
 * goes when the process does. PipeWire's pipe source would do without native calls, but it reads on
 * the graph's clock and gives the writer no way to follow that.
 */
public final class PipeWireSource implements Stream {
  /** The C type of the stream's "process" event. */
  @FunctionalInterface
  interface ProcessEvent extends CallbackI {
    Callback.Descriptor DESCRIPTOR =
        new Callback.Descriptor(
            ProcessEvent.class,
            MethodHandles.lookup(),
            APIUtil.apiCreateCIF(LibFFI.ffi_type_void, LibFFI.ffi_type_pointer));

    void invoke(long data);

    @Override
    default Callback.Descriptor getDescriptor() {
      return DESCRIPTOR;
    }

    @Override
    default void callback(long result, long arguments) {
      invoke(0);
    }
  }

  // Sizes and offsets in libpipewire's structs on 64-bit systems, from version 0.3.49 on.
  private static final int EVENTS_BYTES = 96;
  private static final int EVENTS_PROCESS = 64;
  private static final int BUFFER_REQUESTED = 24;
  private static final int SPA_BUFFER_DATAS = 16;
  private static final int DATA_MAX_SIZE = 20;
  private static final int DATA_SAMPLES = 24;
  private static final int DATA_CHUNK = 32;
  private static final int CHUNK_SIZE = 4;
  private static final int CHUNK_STRIDE = 8;

  private static final int DIRECTION_OUTPUT = 1;
  private static final int ANY_TARGET = -1;
  private static final int MAP_BUFFERS_AND_REAL_TIME = 4 | 16;
  private static final int STATE_UNCONNECTED = 0;

  /** The graph's period that is asked for. */
  private static final int PERIODS_PER_SECOND = 100;

  private static final int MOST_FRAMES = 8192;

  private final Feed feed;
  private final int periodFrames;
  private final float[] samples = new float[MOST_FRAMES];
  private final SharedLibrary library = load();
  private final long dequeue = function("pw_stream_dequeue_buffer");
  private final long queue = function("pw_stream_queue_buffer");
  private final long events = MemoryUtil.nmemCalloc(1, EVENTS_BYTES);
  private final long processEvent;
  private final long loop;
  private final long stream;
  private volatile boolean closed;

  public PipeWireSource(int rateHz, Feed feed) throws IOException {
    this.feed = feed;
    periodFrames = rateHz / PERIODS_PER_SECOND;
    processEvent = ((ProcessEvent) data -> process()).address();
    MemoryUtil.memPutAddress(events + EVENTS_PROCESS, processEvent);
    try (MemoryStack stack = MemoryStack.stackPush()) {
      long name = memAddress(stack.UTF8(NAME));
      JNI.invokePPV(0, 0, function("pw_init"));
      loop = JNI.invokePPP(name, 0, function("pw_thread_loop_new"));
      long properties =
          JNI.invokePP(
              memAddress(stack.UTF8(properties(rateHz))), function("pw_properties_new_string"));
      stream =
          loop == 0
              ? 0
              : JNI.invokePPPPPP(
                  JNI.invokePP(loop, function("pw_thread_loop_get_loop")),
                  name,
                  properties,
                  events,
                  0,
                  function("pw_stream_new_simple"));
      if (stream == 0
          || connect(stack, rateHz) < 0
          || JNI.invokePI(loop, function("pw_thread_loop_start")) < 0) {
        close();
        throw new IOException(
            "PipeWire's own socket does not answer, so there is no virtual microphone: check"
                + " XDG_RUNTIME_DIR, or give --out-device");
      }
    }
  }

  private static SharedLibrary load() throws IOException {
    try {
      return APIUtil.apiCreateLibrary("libpipewire-0.3.so.0");
    } catch (LinkageError e) {
      throw new IOException(
          "the virtual microphone needs libpipewire-0.3: install it, or give --out-device", e);
    }
  }

  private long function(String name) {
    return APIUtil.apiGetFunctionAddress(library, name);
  }

  private String properties(int rateHz) {
    return String.join(
        " ",
        "media.class=Audio/Source",
        "media.type=Audio",
        "node.virtual=true",
        "node.name=" + NAME,
        "node.description=" + NAME,
        "application.name=" + NAME,
        "node.latency=" + periodFrames + "/" + rateHz,
        OWNER + "=" + PROCESS);
  }

  private int connect(MemoryStack stack, int rateHz) {
    // An SPA object: size, type and role, then each property's key, flags, size, type and value.
    int[][] format = {
      {160, 15, 0x40003, 3}, // a format on offer
      {1, 0, 4, 3, 1, 0}, // audio
      {2, 0, 4, 3, 1, 0}, // raw
      {0x10001, 0, 4, 3, 0x11b, 0}, // 32-bit float
      {0x10003, 0, 4, 4, rateHz, 0},
      {0x10004, 0, 4, 4, 1, 0}, // one channel
      {0x10005, 0, 12, 13, 4, 3, 2, 0} // whose position is mono
    };
    long pod = stack.nmalloc(Long.BYTES, 2 * Integer.BYTES + format[0][0]);
    long at = pod;
    for (int[] row : format) {
      for (int word : row) {
        memPutInt(at, word);
        at += Integer.BYTES;
      }
    }
    // LWJGL has no call of the exact shape. Each argument has a register, so a wider one serves.
    return JNI.invokePPPPPPI(
        stream,
        (long) DIRECTION_OUTPUT,
        (long) ANY_TARGET,
        (long) MAP_BUFFERS_AND_REAL_TIME,
        stack.npointer(pod),
        1L,
        function("pw_stream_connect"));
  }

  /** PipeWire's real-time thread: fills one buffer. */
  private void process() {
    long buffer = closed ? 0 : JNI.invokePP(stream, dequeue);
    if (buffer == 0) {
      return;
    }
    long data = memGetAddress(memGetAddress(buffer) + SPA_BUFFER_DATAS);
    long target = memGetAddress(data + DATA_SAMPLES);
    long requested = memGetLong(buffer + BUFFER_REQUESTED);
    int room =
        target == 0 ? 0 : Math.min(MOST_FRAMES, memGetInt(data + DATA_MAX_SIZE) / Float.BYTES);
    int frames = (int) Math.min(room, requested > 0 ? requested : periodFrames);
    if (frames > 0) {
      feed.render(samples, frames);
    }
    for (int i = 0; i < frames; i++) {
      memPutFloat(target + (long) i * Float.BYTES, samples[i]);
    }
    long chunk = memGetAddress(data + DATA_CHUNK);
    memPutInt(chunk, 0);
    memPutInt(chunk + CHUNK_SIZE, frames * Float.BYTES);
    memPutInt(chunk + CHUNK_STRIDE, Float.BYTES);
    JNI.invokePPI(stream, buffer, queue);
  }

  @Override
  public boolean connected() {
    return JNI.invokePPI(stream, 0L, function("pw_stream_get_state")) > STATE_UNCONNECTED;
  }

  @Override
  public void close() {
    closed = true;
    Disposal.run(
        () -> {
          if (loop != 0) {
            JNI.invokePV(loop, function("pw_thread_loop_stop"));
            if (stream != 0) {
              JNI.invokePV(stream, function("pw_stream_destroy"));
            }
            JNI.invokePV(loop, function("pw_thread_loop_destroy"));
          }
          Callback.free(processEvent);
          MemoryUtil.nmemFree(events);
        });
  }
}
