package io.unecho.live;

import io.unecho.Settings;
import io.unecho.audio.AudioSource;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A pipeline running between real devices. The thread that made it must call {@link #supervise}.
 */
public final class LiveCall implements AutoCloseable {
  private static final long RETRY_NANOS = 500_000_000;

  private final Pipeline pipeline;
  private final List<Device> devices = new ArrayList<>();
  private final List<Device> lost = new ArrayList<>();
  private final @Nullable FilePlayback playback;
  private final AudioThread engine;
  private long retriedNanos = System.nanoTime();

  /** {@code farFile} is mono and at the rate, and is given exactly if the routing has a speaker. */
  public LiveCall(
      Routing routing,
      @Nullable AudioSource farFile,
      int rateHz,
      int farChannels,
      Settings settings)
      throws IOException {
    pipeline = new Pipeline(rateHz, farChannels, settings, routing.out() != null);
    WarmUp.run(rateHz, farChannels, settings);
    Mishaps mishaps = pipeline.mishaps();
    playback = farFile == null ? null : new FilePlayback(farFile, pipeline.farIn);
    if (routing.out() != null) {
      devices.add(new Player(routing.out(), rateHz, new Playout(pipeline.out, rateHz, mishaps)));
    }
    if (playback != null && routing.speaker() != null) {
      devices.add(new Player(routing.speaker(), rateHz, playback));
    }
    if (routing.far() != null) {
      devices.add(new Capture(routing.far(), rateHz, farChannels, pipeline.farIn, mishaps));
    }
    devices.add(new Capture(routing.mic(), rateHz, 1, pipeline.micIn, mishaps));
    engine = new AudioThread("engine", pipeline::step);
    for (Device device : devices) {
      if (!device.reopen()) {
        close();
        throw new IOException(
            "cannot open '"
                + device.name()
                + "': check that it is plugged in and free and that the sound server runs, or"
                + " choose another from 'unecho devices'");
      }
    }
  }

  /**
   * Looks after the devices and the far end's file; call it about ten times a second.
   *
   * @param news hears of devices that go and come back
   * @return false once the far end's file has been played
   */
  public boolean supervise(Consumer<String> news) throws IOException {
    if (!engine.alive()) {
      throw new IllegalStateException("the engine thread has ended");
    }
    for (Device device : devices) {
      if (!lost.contains(device) && !device.connected()) {
        device.close();
        lost.add(device);
        news.accept("'" + device.name() + "' is gone; waiting for it");
      }
    }
    if (System.nanoTime() - retriedNanos > RETRY_NANOS) {
      retriedNanos = System.nanoTime();
      for (Device device : List.copyOf(lost)) {
        // Listing the devices also refreshes the names that OpenAL will open.
        Devices present = device instanceof Player ? Devices.outputs() : Devices.inputs();
        if (present.names().contains(device.name()) && device.reopen()) {
          lost.remove(device);
          news.accept("'" + device.name() + "' is back");
        }
      }
    }
    return playback == null || playback.refill();
  }

  public Pipeline pipeline() {
    return pipeline;
  }

  /** The time that the engine thread has spent working. */
  public double busySeconds() {
    return engine.busyNanos() / 1e9;
  }

  /** Stops the sound. The pipeline's taps can still be read. */
  @Override
  public void close() {
    engine.close();
    devices.forEach(Device::close);
  }
}
