package io.unecho.live.pulse;

import io.unecho.host.Folders;
import io.unecho.live.device.Endpoint;
import io.unecho.live.device.Feed;
import io.unecho.live.device.Intake;
import io.unecho.live.device.Inventory;
import io.unecho.live.device.Libc;
import io.unecho.live.device.SoundSystem;
import io.unecho.live.device.Stream;
import io.unecho.live.openal.Capture;
import io.unecho.live.openal.OpenAl;
import io.unecho.live.openal.Player;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * PulseAudio, or PipeWire through its Pulse server.
 *
 * <p>OpenAL carries the sound, but pactl lists the devices: OpenAL lists them over a connection
 * that it never makes again after the server has restarted. It opens only names from that list, so
 * it is asked for the default device instead, which libpulse takes from the environment.
 */
public final class PulseSystem implements SoundSystem {
  /** The bursts that are asked for. Unasked, both servers deliver 50 ms at a time. */
  private static final String FRAGMENT_MS = "10";

  private static final String LATENCY_VARIABLE = "PULSE_LATENCY_MSEC";
  private static final String ROLE_VARIABLE = "PULSE_PROP_OVERRIDE_media.role";

  /** A change in the moment before a subscription takes hold is found by a second look. */
  private static final long SECOND_LOOK_NANOS = 500_000_000;

  private @Nullable PulseWatch watch;
  private volatile Runnable listener = () -> {};
  private long watchedNanos;
  private boolean secondLookDue;
  private PulseListing listing;
  private @Nullable Inventory inventory;

  private PulseSystem() throws IOException {
    Libc.setEnvironment("ALSOFT_DRIVERS", "pulse");
    // Made before OpenAL's threads run, since adding a variable moves the table that they read.
    for (String variable : List.of("PULSE_SOURCE", "PULSE_SINK", LATENCY_VARIABLE, ROLE_VARIABLE)) {
      Libc.setEnvironment(variable, "");
    }
    OpenAl.load();
    listing = list();
  }

  /** Nothing where pactl is missing, or no server answers it. */
  public static Optional<PulseSystem> find() throws IOException {
    try {
      Libc.setEnvironment("PULSE_PROP_OVERRIDE_application.name", "unecho");
    } catch (LinkageError e) {
      throw new IOException(
          "LWJGL does not load on this system ("
              + e.getMessage()
              + "): use 'unecho process' on recordings",
          e);
    }
    return Pactl.succeeds("info") ? Optional.of(new PulseSystem()) : Optional.empty();
  }

  private static PulseListing list() throws IOException {
    // Side by side, as a call that is to wake waits for this.
    Process info = Pactl.start("info");
    Process sources = Pactl.start("list", "sources");
    Process sinks = Pactl.start("list", "sinks");
    try {
      return new PulseListing(
          Pactl.finish(info, "info"), Pactl.finish(sources, "list"), Pactl.finish(sinks, "list"));
    } finally {
      sources.destroyForcibly();
      sinks.destroyForcibly();
    }
  }

  @Override
  public Inventory inventory() throws IOException {
    if (watch == null || !watch.alive()) {
      watch = new PulseWatch(() -> listener.run());
      watchedNanos = System.nanoTime();
      secondLookDue = true;
    }
    boolean secondLook = secondLookDue && System.nanoTime() - watchedNanos > SECOND_LOOK_NANOS;
    if (watch.changed() || secondLook || inventory == null) {
      secondLookDue &= !secondLook;
      inventory = null;
      listing = list();
      inventory = listing.inventory();
    }
    return inventory;
  }

  @Override
  public void onChange(Runnable listener) {
    this.listener = listener;
  }

  @Override
  public int rateHzOf(Endpoint output) {
    return listing.rateHzOf(output);
  }

  @Override
  public Stream capture(Endpoint input, boolean voice, int rateHz, Intake intake)
      throws IOException {
    Libc.setEnvironment("PULSE_SOURCE", input.id());
    Libc.setEnvironment(LATENCY_VARIABLE, usersLatencyOr(FRAGMENT_MS));
    Libc.setEnvironment(ROLE_VARIABLE, voice ? "phone" : "");
    return new Capture(null, input, rateHz, intake);
  }

  @Override
  public Stream play(Endpoint output, int rateHz, Feed feed) throws IOException {
    Libc.setEnvironment("PULSE_SINK", output.id());
    Libc.setEnvironment(LATENCY_VARIABLE, usersLatencyOr(""));
    Libc.setEnvironment(ROLE_VARIABLE, "");
    return new Player(null, output, rateHz, feed);
  }

  private static String usersLatencyOr(String milliseconds) {
    return Objects.requireNonNullElse(System.getenv(LATENCY_VARIABLE), milliseconds);
  }

  public boolean isPipeWire() {
    return listing.isPipeWire();
  }

  /** Whether a program recorded this input, as of the last inventory. */
  boolean isRecorded(String inputId) {
    return listing.isRunning(inputId);
  }

  /** Reserves the virtual microphone for this process, until the result is closed. */
  public Closeable reserveVirtualMicrophone() throws IOException {
    return new MicrophoneLock(runtimeFile(".lock"));
  }

  /** A private file that belongs to this server. */
  Path runtimeFile(String extension) throws IOException {
    String server = Integer.toHexString(listing.address().hashCode());
    return Folders.runtime().resolve("microphone-" + server + extension);
  }

  @Override
  public void close() {
    if (watch != null) {
      watch.close();
    }
  }
}
