package io.unecho.live.pipewire;

import static org.lwjgl.system.MemoryUtil.memGetInt;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Follows the server's objects that concern the virtual microphone: the links from it, and the
 * default devices. All its methods need the loop locked.
 */
final class Registry {
  private static final String LINK = "PipeWire:Interface:Link";
  private static final String METADATA = "PipeWire:Interface:Metadata";
  private static final int INTERFACE_VERSION = 3;

  // Places in the tables of methods and events.
  private static final int CORE_GET_REGISTRY = 5;
  private static final int REGISTRY_BIND = 1;
  private static final int ON_GLOBAL = 0;
  private static final int ON_GLOBAL_REMOVE = 1;
  private static final int ON_LINK_INFO = 0;
  private static final int ON_METADATA_PROPERTY = 0;

  /** The offset in struct pw_link_info. */
  private static final int INFO_STATE = 32;

  /** A link to a program that has paused its stream is not active. */
  private static final int LINK_ACTIVE = 4;

  private record Bound(long proxy, Listener listener) {}

  private final NodeStream source;
  private final DefaultSource defaultSource;
  private final Consumer<Boolean> onRecorded;
  private final long registry;
  private final Listener listener;
  private final Map<Integer, Bound> bound = new HashMap<>();
  private final Set<Integer> activeLinks = new HashSet<>();

  /** {@code onRecorded} is told, on the loop, whether any program records the source. */
  Registry(NodeStream source, DefaultSource defaultSource, Consumer<Boolean> onRecorded) {
    this.source = source;
    this.defaultSource = defaultSource;
    this.onRecorded = onRecorded;
    registry = Native.callMethod(source.core(), CORE_GET_REGISTRY, INTERFACE_VERSION);
    listener =
        new Listener(0)
            .on(ON_GLOBAL, event -> add((int) event[1], Native.text(event[3]), event[5]))
            .on(ON_GLOBAL_REMOVE, event -> remove((int) event[1]))
            .addTo(registry);
  }

  private void add(int id, String type, long properties) {
    if (type.equals(LINK)
        && Native.lookUp(properties, "link.output.node").equals("" + source.nodeId())) {
      bind(
          id,
          type,
          ON_LINK_INFO,
          event -> setActive(id, memGetInt(event[1] + INFO_STATE) == LINK_ACTIVE));
    } else if (type.equals(METADATA)
        && Native.lookUp(properties, "metadata.name").equals("default")) {
      Native.Event onProperty =
          event -> defaultSource.onProperty(Native.text(event[2]), Native.text(event[4]));
      defaultSource.attach(bind(id, type, ON_METADATA_PROPERTY, onProperty));
    }
  }

  private long bind(int id, String type, int event, Native.Event handler) {
    long proxy = Native.callMethod(registry, REGISTRY_BIND, id, type, INTERFACE_VERSION);
    if (proxy != 0) {
      bound.put(id, new Bound(proxy, new Listener(0).on(event, handler).addTo(proxy)));
    }
    return proxy;
  }

  private void setActive(int link, boolean active) {
    if (active ? activeLinks.add(link) : activeLinks.remove(link)) {
      onRecorded.accept(!activeLinks.isEmpty());
    }
  }

  private void remove(int id) {
    Bound object = bound.remove(id);
    if (object != null) {
      defaultSource.detach(object.proxy);
      Native.call("pw_proxy_destroy", object.proxy);
      object.listener.free();
      setActive(id, false);
    }
  }

  /** Before the source's connection goes. */
  void destroy() {
    List.copyOf(bound.keySet()).forEach(this::remove);
    Native.call("pw_proxy_destroy", registry);
    listener.free();
  }
}
