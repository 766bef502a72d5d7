package io.unecho.live.openal;

import io.unecho.live.device.Devices;
import io.unecho.live.device.Endpoint;
import io.unecho.live.device.Feed;
import io.unecho.live.device.Intake;
import io.unecho.live.device.Inventory;
import io.unecho.live.device.SoundSystem;
import io.unecho.live.device.Stream;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lwjgl.openal.ALC10;
import org.lwjgl.openal.ALC11;
import org.lwjgl.openal.ALUtil;

/** The devices as OpenAL lists them: on macOS, and on Linux without pactl. */
public final class OpenAlSystem implements SoundSystem {
  private static final long REFRESH_NANOS = 500_000_000;
  private static final String MONITOR = "Monitor of ";

  private @Nullable Inventory inventory;
  private long listedNanos;

  public OpenAlSystem() throws IOException {
    OpenAl.load();
  }

  @Override
  public Inventory inventory() {
    if (inventory == null || System.nanoTime() - listedNanos > REFRESH_NANOS) {
      listedNanos = System.nanoTime();
      inventory =
          new Inventory(
              list(
                  "input",
                  ALC11.ALC_CAPTURE_DEVICE_SPECIFIER,
                  ALC11.ALC_CAPTURE_DEFAULT_DEVICE_SPECIFIER),
              list(
                  "output",
                  ALC11.ALC_ALL_DEVICES_SPECIFIER,
                  ALC11.ALC_DEFAULT_ALL_DEVICES_SPECIFIER));
    }
    return inventory;
  }

  private static Devices list(String kind, int all, int preferred) {
    List<String> names = Objects.requireNonNullElse(ALUtil.getStringList(0, all), List.of());
    return new Devices(
        kind,
        names.stream().map(OpenAlSystem::endpoint).toList(),
        Objects.requireNonNullElse(ALC10.alcGetString(0, preferred), ""));
  }

  private static Endpoint endpoint(String name) {
    return name.startsWith(MONITOR)
        ? new Endpoint(name, name, Endpoint.Kind.MONITOR, 0, name.substring(MONITOR.length()), 0)
        : Endpoint.named(name);
  }

  @Override
  public int rateHzOf(Endpoint output) {
    return Player.nativeRateHz(output.id());
  }

  @Override
  public Stream capture(Endpoint input, boolean voice, int rateHz, Intake intake)
      throws IOException {
    return new Capture(input.id(), input, rateHz, intake);
  }

  @Override
  public Stream play(Endpoint output, int rateHz, Feed feed) throws IOException {
    return new Player(output.id(), output, rateHz, feed);
  }

  /** OpenAL tells of none. */
  @Override
  public void onChange(Runnable listener) {}

  @Override
  public void close() {}
}
