package io.unecho.live;

import io.unecho.live.device.Endpoint;
import io.unecho.live.device.Feed;
import io.unecho.live.device.Inventory;
import io.unecho.live.device.SoundSystem;
import io.unecho.live.device.Stream;
import io.unecho.live.device.VirtualMicrophone;
import io.unecho.live.routing.Router;
import io.unecho.live.routing.Routing;
import io.unecho.live.stream.Backend;
import io.unecho.live.stream.SharedFeed;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a pipeline connected to the devices that the router wants, and releases them while nobody
 * needs the result. Any call may block.
 */
final class Patchbay implements AutoCloseable {
  private record Patch(Jack jack, Function<Routing, @Nullable Endpoint> device) {}

  /** Ctrl-C also ends a query that is under way, so one failure is not yet news. */
  private static final int FAILURES_UNTIL_GONE = 2;

  /** A server that restarts its graph, or a program that reopens its stream, is back by then. */
  private static final long LINGER_NANOS = 500_000_000;

  private final SoundSystem system;
  private final Backend backend;
  private final Router router;
  private final Consumer<String> news;
  private final List<Patch> patches = new ArrayList<>();
  private @Nullable VirtualJack virtual;
  private @Nullable String hazard;
  private int failures;
  private boolean wanted;
  private long unwantedNanos = System.nanoTime() - LINGER_NANOS;
  private volatile Routing latest;
  private volatile Routing lastAwake;
  private volatile boolean serverGone;

  Patchbay(SoundSystem system, Backend backend, Router router, Consumer<String> news) {
    this.backend = backend;
    this.system = system;
    this.router = router;
    this.news = news;
    latest = router.first();
    lastAwake = latest;
  }

  /** Any thread. */
  Routing routing() {
    return latest;
  }

  /** Any thread. */
  Routing lastAwakeRouting() {
    return lastAwake;
  }

  /** Any thread. */
  boolean serverGone() {
    return serverGone;
  }

  /** {@code needed} tells whether the call must run even if no program records it. */
  void open(@Nullable Feed farFile, boolean needed) throws IOException {
    Optional<VirtualMicrophone> microphone = backend.virtualMicrophone();
    if (microphone.isPresent()) {
      virtual = new VirtualJack(microphone.get(), router.request().makeDefault(), news);
    }
    followListeners(needed);
    patch("The result's output", Routing::out, backend::playResult);
    if (farFile != null) {
      SharedFeed file = new SharedFeed(farFile, backend.pipeline().rateHz());
      patch("The loudspeaker", Routing::speaker, output -> backend.playFarEnd(output, file.next()));
    }
    patch("The far end", Routing::far, backend::captureFarEnd);
    patch("The microphone", Routing::mic, backend::captureMicrophone);
  }

  /** Asleep, a jack still follows its device and tells of it, but holds no stream. */
  private void patch(String role, Function<Routing, @Nullable Endpoint> device, Jack.Opener opener)
      throws IOException {
    Endpoint first = device.apply(router.first());
    if (first != null) {
      Jack.Opener whenAwake = one -> asleep() ? Stream.RELEASED : opener.open(one);
      patches.add(new Patch(new Jack(role, first, whenAwake, news), device));
    }
  }

  private boolean asleep() {
    return backend.pipeline().asleep();
  }

  /** Returns whether the call has gone to sleep or woken. */
  private boolean followListeners(boolean needed) {
    long nanos = System.nanoTime();
    unwantedNanos = wanted ? nanos : unwantedNanos;
    wanted = needed || virtual == null || virtual.recorded();
    boolean sleeps = !wanted && nanos - unwantedNanos >= LINGER_NANOS;
    boolean changed = sleeps != asleep();
    if (changed) {
      backend.pipeline().setAsleep(sleeps);
      patches.forEach(patch -> patch.jack.disconnect(nanos));
    }
    return changed;
  }

  private void connect(Routing routing) {
    patches.forEach(patch -> patch.jack.follow(patch.device.apply(routing), System.nanoTime()));
  }

  /** Catches up with the system. Returns whether it answered. */
  boolean tend(boolean needed) {
    try {
      // Listing the devices takes a while, and a program that has begun to record should not wait.
      if (followListeners(needed) && !asleep()) {
        connect(latest);
      }
      Inventory inventory = system.inventory();
      if (failures >= FAILURES_UNTIL_GONE) {
        news.accept("The sound server is back");
        excuseAll();
      }
      followListeners(needed);
      follow(inventory);
      backend.tend();
      failures = 0;
    } catch (IOException e) {
      if (++failures == FAILURES_UNTIL_GONE) {
        news.accept("The sound server is gone; waiting for it");
      }
    }
    serverGone = failures >= FAILURES_UNTIL_GONE;
    return failures == 0;
  }

  private void excuseAll() {
    long nanos = System.nanoTime();
    patches.forEach(patch -> patch.jack.excuse(nanos));
    if (virtual != null) {
      virtual.excuse(nanos);
    }
  }

  private void follow(Inventory inventory) {
    Routing routing = router.route(inventory);
    latest = routing;
    lastAwake = asleep() ? lastAwake : routing;
    if (routing.hazard() != null && !routing.hazard().equals(hazard)) {
      news.accept("Warning: " + routing.hazard());
    }
    hazard = routing.hazard();
    if (hazard != null) {
      excuseAll();
    }
    for (Patch patch : patches) {
      patch.jack.follow(patch.device.apply(routing), inventory, System.nanoTime());
    }
    if (virtual != null) {
      virtual.follow(inventory.inputs(), System.nanoTime());
    }
  }

  /** What would outlast the process goes first. */
  @Override
  public void close() {
    if (virtual != null) {
      virtual.close();
    }
    patches.forEach(patch -> patch.jack.close());
  }
}
