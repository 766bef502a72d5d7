package io.unecho.live;

import io.unecho.live.device.Endpoint;
import io.unecho.live.device.Feed;
import io.unecho.live.device.Inventory;
import io.unecho.live.device.SoundSystem;
import io.unecho.live.pulse.VirtualMicrophone;
import io.unecho.live.routing.Router;
import io.unecho.live.routing.Routing;
import io.unecho.live.stream.Pipeline;
import io.unecho.live.stream.Playout;
import io.unecho.live.stream.RingIntake;
import io.unecho.live.stream.SharedFeed;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Keeps a pipeline connected to the devices that the router wants. Any call may block. */
final class Patchbay implements AutoCloseable {
  private record Patch(Jack jack, Function<Routing, @Nullable Endpoint> device) {}

  /** Ctrl-C also ends a query that is under way, so one failure is not yet news. */
  private static final int FAILURES_UNTIL_GONE = 2;

  private final SoundSystem system;
  private final Router router;
  private final Consumer<String> news;
  private final List<Patch> patches = new ArrayList<>();
  private @Nullable VirtualJack virtual;
  private @Nullable String hazard;
  private int failures;
  private volatile Routing latest;
  private volatile boolean serverGone;

  Patchbay(SoundSystem system, Router router, Consumer<String> news) {
    this.system = system;
    this.router = router;
    this.news = news;
    latest = router.first();
  }

  /** Any thread. */
  Routing routing() {
    return latest;
  }

  /** Any thread. */
  boolean serverGone() {
    return serverGone;
  }

  void open(Pipeline pipeline, @Nullable Feed farFile, @Nullable VirtualMicrophone microphone)
      throws IOException {
    int rateHz = pipeline.rateHz();
    Playout playout = new Playout(pipeline.out, rateHz, pipeline.xruns());
    RingIntake far =
        new RingIntake(pipeline.farIn, pipeline.farChannels(), rateHz, pipeline.xruns());
    RingIntake mic = new RingIntake(pipeline.micIn, 1, rateHz, pipeline.xruns());
    SharedFeed result = new SharedFeed(playout, rateHz);
    if (microphone != null) {
      virtual = new VirtualJack(microphone, router.request(), rateHz, playout, news);
    }
    patch(
        "The result's output", Routing::out, output -> system.play(output, rateHz, result.next()));
    if (farFile != null) {
      SharedFeed file = new SharedFeed(farFile, rateHz);
      patch(
          "The loudspeaker", Routing::speaker, output -> system.play(output, rateHz, file.next()));
    }
    patch("The far end", Routing::far, input -> system.capture(input, rateHz, far.next()));
    patch("The microphone", Routing::mic, input -> system.capture(input, rateHz, mic.next()));
  }

  private void patch(String role, Function<Routing, @Nullable Endpoint> device, Jack.Opener opener)
      throws IOException {
    Endpoint first = device.apply(router.first());
    if (first != null) {
      patches.add(new Patch(new Jack(role, first, opener, news), device));
    }
  }

  /** Catches up with the system. Returns whether it answered. */
  boolean tend() {
    try {
      Inventory inventory = system.inventory();
      if (failures >= FAILURES_UNTIL_GONE) {
        news.accept("The sound server is back");
        excuseAll();
      }
      follow(inventory);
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
      virtual.follow(inventory.inputs(), routing.mic(), System.nanoTime());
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
