package io.unecho.live.pulse;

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
import java.io.IOException;
import java.util.Objects;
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

  /** A change in the moment before a subscription takes hold is found by a second look. */
  private static final long SECOND_LOOK_NANOS = 500_000_000;

  private @Nullable PulseWatch watch;
  private long watchedNanos;
  private boolean secondLookDue;
  private PulseListing listing;
  private @Nullable Inventory inventory;

  public PulseSystem() throws IOException {
    Libc.setEnvironment("ALSOFT_DRIVERS", "pulse");
    // Made before OpenAL's threads run, since adding a variable moves the table that they read.
    for (String variable : new String[] {"PULSE_SOURCE", "PULSE_SINK", LATENCY_VARIABLE}) {
      Libc.setEnvironment(variable, "");
    }
    OpenAl.load();
    listing = list();
  }

  static PulseListing list() throws IOException {
    return new PulseListing(
        Pactl.run("info"), Pactl.run("list", "sources"), Pactl.run("list", "sinks"));
  }

  @Override
  public Inventory inventory() throws IOException {
    if (watch == null || !watch.alive()) {
      watch = new PulseWatch();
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
  public int rateHzOf(Endpoint output) {
    return listing.rateHzOf(output);
  }

  @Override
  public Stream capture(Endpoint input, int rateHz, Intake intake) throws IOException {
    Libc.setEnvironment("PULSE_SOURCE", input.id());
    Libc.setEnvironment(LATENCY_VARIABLE, usersLatencyOr(FRAGMENT_MS));
    return new Capture(null, input, rateHz, intake);
  }

  @Override
  public Stream play(Endpoint output, int rateHz, Feed feed) throws IOException {
    Libc.setEnvironment("PULSE_SINK", output.id());
    Libc.setEnvironment(LATENCY_VARIABLE, usersLatencyOr(""));
    return new Player(null, output, rateHz, feed);
  }

  private static String usersLatencyOr(String milliseconds) {
    return Objects.requireNonNullElse(System.getenv(LATENCY_VARIABLE), milliseconds);
  }

  @Override
  public VirtualMicrophone claimVirtualMicrophone() throws IOException {
    return new VirtualMicrophone(listing.address());
  }

  @Override
  public void close() {
    if (watch != null) {
      watch.close();
    }
  }
}
