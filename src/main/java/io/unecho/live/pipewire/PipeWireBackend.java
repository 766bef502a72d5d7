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
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Takes the microphone and the far end in the same cycle of PipeWire's graph, and gives the result
 * in a later one. All three share the graph's clock.
 */
public final class PipeWireBackend implements Backend {
  private final SoundSystem system;
  private final Client client;
  private final CycleEngine engine;
  private final Pipeline pipeline;
  private final RingIntake mic;
  private final RingIntake far;
  private final @Nullable SourceNode source;

  /**
   * Connects to the server.
   *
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
    client = new Client();
    CyclePairing pairing = new CyclePairing(rateHz, farChannels);
    pipeline = new Pipeline(rateHz, farChannels, settings, pairing);
    mic = new RingIntake(pipeline.micIn, 1, rateHz, pipeline.xruns(), () -> {});
    far = new RingIntake(pipeline.farIn, farChannels, rateHz, pipeline.xruns(), () -> {});
    source = virtual ? new SourceNode(client, pipeline, onChange) : null;
    engine = new CycleEngine(pipeline, pairing, source);
  }

  @Override
  public void tend() {
    engine.holdPeriod();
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
  public AudioThread.Task engine() {
    return engine;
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
    CaptureNode node = new CaptureNode(client, device, voice, pipeline, intake, engine.cycles);
    engine.add(node, voice);
    return new Stream() {
      @Override
      public boolean connected() {
        return node.connected();
      }

      @Override
      public void close() {
        engine.remove(node);
        node.close();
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
