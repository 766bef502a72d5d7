package io.unecho.live;

import io.unecho.Settings;
import io.unecho.live.device.AudioThread;
import io.unecho.live.device.Endpoint;
import io.unecho.live.device.Feed;
import io.unecho.live.device.Intake;
import io.unecho.live.device.SoundSystem;
import io.unecho.live.device.Stream;
import io.unecho.live.device.TimedTask;
import io.unecho.live.device.VirtualMicrophone;
import io.unecho.live.pulse.PipeMicrophone;
import io.unecho.live.pulse.PulseSystem;
import io.unecho.live.routing.DeviceRequest;
import io.unecho.live.stream.ArrivalPairing;
import io.unecho.live.stream.Backend;
import io.unecho.live.stream.Pipeline;
import io.unecho.live.stream.Playout;
import io.unecho.live.stream.RingIntake;
import io.unecho.live.stream.SharedFeed;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The back end for any system: streams, each with its own thread and clock. */
final class PortableBackend implements Backend {
  /**
   * Only the clock tells the engine that a far end is overdue, or that a microphone has stalled.
   */
  private static final long AWAITING_FAR_NANOS = 5_000_000;

  private static final long AWAITING_MIC_NANOS = 100_000_000;

  private final SoundSystem system;
  private final String description;
  private final int rateHz;
  private final Pipeline pipeline;
  private final TimedTask engine = new TimedTask(this::cancel);
  private final RingIntake mic;
  private final RingIntake far;
  private final SharedFeed result;
  private final @Nullable PipeMicrophone microphone;

  PortableBackend(
      SoundSystem system,
      String description,
      DeviceRequest request,
      int rateHz,
      int farChannels,
      Settings settings) {
    this.system = system;
    this.description = description;
    this.rateHz = rateHz;
    pipeline = new Pipeline(rateHz, farChannels, settings, new ArrivalPairing(rateHz, farChannels));
    mic = new RingIntake(pipeline.micIn, 1, rateHz, pipeline.xruns(), engine::wake);
    far = new RingIntake(pipeline.farIn, farChannels, rateHz, pipeline.xruns(), engine::wake);
    result = new SharedFeed(new Playout(pipeline.out, rateHz, pipeline.xruns()), rateHz);
    microphone =
        request.virtual() && system instanceof PulseSystem pulse
            ? new PipeMicrophone(pulse, pipeline.out, rateHz, request.makeDefault())
            : null;
  }

  /** Engine thread. Returns how long to sleep, unless sound comes first. */
  private long cancel() {
    while (pipeline.step(System.nanoTime())) {
      if (microphone != null) {
        microphone.deliver();
      }
    }
    if (pipeline.asleep()) {
      return TimedTask.UNTIL_WOKEN;
    }
    boolean micWaits = pipeline.micIn.available() >= pipeline.blockFrames();
    return micWaits ? AWAITING_FAR_NANOS : AWAITING_MIC_NANOS;
  }

  @Override
  public String description() {
    return description;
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
    return system.capture(input, true, rateHz, mic.next());
  }

  @Override
  public Stream captureFarEnd(Endpoint input) throws IOException {
    return system.capture(input, false, rateHz, far.next());
  }

  @Override
  public Stream playFarEnd(Endpoint output, Feed sound) throws IOException {
    Intake played = far.next();
    return system.play(
        output,
        rateHz,
        (out, frames) -> {
          sound.render(out, frames);
          played.accept(out, 1, frames);
        });
  }

  @Override
  public Stream playResult(Endpoint output) throws IOException {
    return system.play(output, rateHz, result.next());
  }

  @Override
  public Optional<VirtualMicrophone> virtualMicrophone() {
    return Optional.ofNullable(microphone);
  }

  @Override
  public void close() {}
}
