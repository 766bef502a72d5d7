package io.unecho.live.pipewire;

import io.unecho.Settings;
import io.unecho.live.device.AudioThread;
import io.unecho.live.device.Endpoint;
import io.unecho.live.device.Feed;
import io.unecho.live.device.Intake;
import io.unecho.live.device.SoundSystem;
import io.unecho.live.device.Stream;
import io.unecho.live.device.VirtualMicrophone;
import io.unecho.live.stream.Backend;
import io.unecho.live.stream.CyclePairing;
import io.unecho.live.stream.Pipeline;
import io.unecho.live.stream.RingIntake;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Takes the microphone and the far end in the same cycle of PipeWire's graph, and gives the result
 * in a later one. All three share the graph's clock.
 */
public final class PipeWireBackend implements Backend, AudioThread.Task {
  private record Input(CaptureNode node, boolean voice) {}

  /** The time from the start of a cycle in which the graph usually reaches both captures. */
  private static final long GRAPH_NANOS = 1_000_000;

  private final SoundSystem system;
  private final Settings settings;
  private final Client client;
  private final PosixSemaphore cycles;
  private final CyclePairing pairing;
  private final Pipeline pipeline;
  private final RingIntake mic;
  private final RingIntake far;
  private final @Nullable SourceNode source;

  /** Newest first, so that it takes over before an older one has delivered the same cycle. */
  private volatile List<Input> inputs = List.of();

  /**
   * @param system plays the far end, where that is a file
   * @param onChange runs when a program starts or stops recording the virtual microphone
   * @throws IOException with a clause that says why PipeWire cannot be used
   */
  public PipeWireBackend(
      SoundSystem system,
      boolean virtual,
      int rateHz,
      int farChannels,
      Settings settings,
      Runnable onChange)
      throws IOException {
    this.system = system;
    this.settings = settings;
    pairing = new CyclePairing(rateHz, farChannels);
    pipeline = new Pipeline(rateHz, farChannels, settings, pairing);
    client = new Client();
    cycles = new PosixSemaphore();
    mic = new RingIntake(pipeline.micIn, 1, rateHz, pipeline.xruns(), () -> {});
    far = new RingIntake(pipeline.farIn, farChannels, rateHz, pipeline.xruns(), () -> {});
    source = virtual ? new SourceNode(client, pipeline, onChange) : null;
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
  public void tend() {
    inputs.stream().filter(Input::voice).forEach(input -> input.node.holdPeriod());
  }

  @Override
  public void wake() {
    cycles.post();
  }

  @Override
  public String description() {
    return "PipeWire " + Client.version();
  }

  @Override
  public Pipeline pipeline() {
    return pipeline;
  }

  @Override
  public Pipeline sparePipeline() {
    int rateHz = pipeline.rateHz();
    int farChannels = pipeline.farChannels();
    return new Pipeline(rateHz, farChannels, settings, new CyclePairing(rateHz, farChannels));
  }

  @Override
  public AudioThread.Task engine() {
    return this;
  }

  @Override
  public Stream captureMicrophone(Endpoint input) throws IOException {
    return capture(input, true, mic.next());
  }

  @Override
  public Stream captureFarEnd(Endpoint input) throws IOException {
    return capture(input, false, far.next());
  }

  private Stream capture(Endpoint device, boolean voice, Intake intake) throws IOException {
    Input input =
        new Input(new CaptureNode(client, device, voice, pipeline, intake, cycles), voice);
    List<Input> more = new ArrayList<>(inputs);
    more.add(0, input);
    inputs = more;
    return new Stream() {
      @Override
      public boolean connected() {
        return input.node.connected();
      }

      @Override
      public void close() {
        inputs = new ArrayList<>(inputs.stream().filter(other -> !other.equals(input)).toList());
        input.node.close();
      }
    };
  }

  /** The sound is played as any program's, and heard on the output's monitor. */
  @Override
  public Stream playFarEnd(Endpoint output, Feed sound) throws IOException {
    Stream monitor =
        captureFarEnd(
            new Endpoint(
                "", output.name(), Endpoint.Kind.MONITOR, output.channels(), output.id(), 0));
    Stream player;
    try {
      player = system.play(output, pipeline.rateHz(), sound);
    } catch (IOException e) {
      monitor.close();
      throw e;
    }
    return new Stream() {
      @Override
      public boolean connected() {
        return player.connected() && monitor.connected();
      }

      @Override
      public void close() {
        player.close();
        monitor.close();
      }
    };
  }

  @Override
  public Stream playResult(Endpoint output) {
    throw new IllegalStateException("an output for the result needs the portable back end");
  }

  @Override
  public Optional<VirtualMicrophone> virtualMicrophone() {
    return Optional.ofNullable(source);
  }

  @Override
  public void close() {
    client.close();
  }
}
