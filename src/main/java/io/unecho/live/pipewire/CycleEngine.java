package io.unecho.live.pipewire;

import io.unecho.live.device.AudioThread;
import io.unecho.live.stream.CyclePairing;
import io.unecho.live.stream.Pipeline;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** What the engine thread does on PipeWire: drains the captures, cancels, and feeds the source. */
final class CycleEngine implements AudioThread.Task {
  private record Input(CaptureNode node, boolean voice) {}

  /** The time from the start of a cycle in which the graph usually reaches both captures. */
  private static final long GRAPH_NANOS = 1_000_000;

  /** The captures post it. */
  final PosixSemaphore cycles = new PosixSemaphore();

  private final Pipeline pipeline;
  private final CyclePairing pairing;
  private final @Nullable SourceNode source;

  /** Newest first, so that it takes over before an older one has delivered the same cycle. */
  private volatile List<Input> inputs = List.of();

  CycleEngine(Pipeline pipeline, CyclePairing pairing, @Nullable SourceNode source) {
    this.pipeline = pipeline;
    this.pairing = pairing;
    this.source = source;
  }

  /** The devices' thread. {@code voice} tells the microphone from the far end. */
  void add(CaptureNode node, boolean voice) {
    List<Input> more = new ArrayList<>(inputs);
    more.add(0, new Input(node, voice));
    inputs = List.copyOf(more);
  }

  /** The devices' thread. */
  void remove(CaptureNode node) {
    inputs = inputs.stream().filter(input -> !input.node.equals(node)).toList();
  }

  /** The devices' thread. */
  void holdPeriod() {
    inputs.stream().filter(Input::voice).forEach(input -> input.node.holdPeriod());
  }

  @Override
  public void workAndSleep() {
    cycles.takeAll();
    drainInputs();
    while (pipeline.step(0)) {}
    if (source != null) {
      source.deliver(pairing.periodFrames());
    }
    long nanos = nanosUntilNextBlock();
    if (nanos > 0) {
      LockSupport.parkNanos(nanos);
    } else {
      cycles.await();
    }
  }

  /**
   * Each wake-up costs more than the work on a block, and the streams post twice a cycle. So the
   * engine sleeps through to the cycle that fills its block, and waits for a post only if that is
   * overdue.
   */
  private long nanosUntilNextBlock() {
    int missing = pipeline.blockFrames() - pipeline.micIn.available();
    int period = pairing.periodFrames();
    if (missing <= 0 || period == 0) {
      return 0;
    }
    long wait = 1_000_000_000L * period * ((missing + period - 1) / period) / pipeline.rateHz();
    return Math.min(wait, pairing.cycleNanos() + wait + GRAPH_NANOS - System.nanoTime());
  }

  private void drainInputs() {
    List<Input> open = inputs;
    int lost = 0;
    for (int i = 0; i < open.size(); i++) {
      CaptureNode node = open.get(i).node;
      if (!node.drain()) {
        continue;
      }
      lost = Math.max(lost, node.lostFrames());
      if (open.get(i).voice) {
        if (pairing.micDelivered(node.cycle(), node.periodFrames())) {
          alignBlocks(node);
        }
      } else {
        pairing.farDelivered(node.cycle());
      }
    }
    if (lost > 0) {
      pipeline.lose(lost);
    }
  }

  /** Fills the block that is begun with silence, so that each later cycle ends with a block. */
  private void alignBlocks(CaptureNode microphone) {
    int block = pipeline.blockFrames();
    int missing = Math.floorMod(-pipeline.micIn.available(), block);
    if (microphone.periodFrames() % block == 0 && missing > 0) {
      microphone.intake().acceptLoss(missing);
      pairing.unpair();
    }
  }

  @Override
  public void wake() {
    cycles.post();
  }
}
