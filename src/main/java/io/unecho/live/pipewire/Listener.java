package io.unecho.live.pipewire;

import java.util.ArrayList;
import java.util.List;
import org.lwjgl.system.Callback;
import org.lwjgl.system.MemoryUtil;

/** A table of events, and the struct spa_hook that registers it with one object. */
final class Listener {
  private static final int MOST_EVENTS = 16;
  private static final int HOOK_BYTES = 64;

  /** The first method of every proxy. */
  private static final int ADD_LISTENER = 0;

  final long events = MemoryUtil.nmemCalloc(1 + MOST_EVENTS, Long.BYTES);
  final long hook = MemoryUtil.nmemCalloc(1, HOOK_BYTES);
  private final List<Long> callbacks = new ArrayList<>();

  Listener(int version) {
    MemoryUtil.memPutInt(events, version);
  }

  /** The handler runs on the client's loop. Its argument 0 is the listener's data. */
  Listener on(int event, Native.Event handler) {
    long callback = handler.address();
    callbacks.add(callback);
    return onNative(event, callback);
  }

  Listener onNative(int event, long function) {
    MemoryUtil.memPutAddress(Native.slot(events, event), function);
    return this;
  }

  Listener addTo(long proxy) {
    Native.callMethod(proxy, ADD_LISTENER, hook, events, 0);
    return this;
  }

  /** Once its object is destroyed. */
  void free() {
    callbacks.forEach(Callback::free);
    MemoryUtil.nmemFree(events);
    MemoryUtil.nmemFree(hook);
  }
}
