package io.unecho.live;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.unecho.EchoCanceller;
import io.unecho.Settings;
import io.unecho.audio.AudioSource;
import io.unecho.live.device.AudioThread;
import io.unecho.live.device.Endpoint;
import io.unecho.live.device.SoundSystem;
import io.unecho.live.routing.DeviceRequest;
import io.unecho.live.routing.Router;
import io.unecho.live.routing.Routing;
import io.unecho.live.stream.Backend;
import io.unecho.live.stream.FilePlayback;
import io.unecho.live.stream.Pipeline;
import io.unecho.live.stream.PipelineWarmUp;
import java.io.Closeable;
import java.io.IOException;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A pipeline running between real devices. A thread of its own deals with the sound system, so that
 * no method here blocks when that hangs. One thread calls all that do not say otherwise.
 */
public final class LiveCall implements AutoCloseable {
  /** After a change the devices are looked at this often, while retries and overlaps run out. */
  private static final long SETTLING_TEND_MS = 100;

  private static final long SETTLING_NANOS = 2_500_000_000L;

  /** Otherwise only this often, for systems that tell of no change, and to retry a server. */
  private static final long TEND_MS = 500;

  private static final long ASLEEP_TEND_MS = 2000;

  private static final long START_POLL_MS = 20;

  /** From a stop until the devices are left as they are, which keeps Ctrl-C under a second. */
  private static final long CLOSING_NANOS = 450_000_000;

  private final Backend backend;
  private final boolean alwaysAwake;
  private final @Nullable FilePlayback playback;
  private final @Nullable Closeable reservation;
  private final Semaphore changes = new Semaphore(0);
  private final Queue<String> news = new ConcurrentLinkedQueue<>();
  private final Router router;
  private final Patchbay patchbay;
  private final Announcer announcer;
  private final Thread devices = new Thread(this::tendDevices, "unecho devices");
  private final CountDownLatch opened = new CountDownLatch(1);
  private volatile boolean stopped;
  private @Nullable AudioThread engine;
  private long stoppedNanos;
  private volatile @Nullable Throwable failure;

  /**
   * @param farFile mono and at the rate, and given exactly if unecho plays the far end
   * @param recorded whether any signal goes to a file, which keeps the call awake
   */
  public LiveCall(
      SoundSystem system,
      Router router,
      @Nullable AudioSource farFile,
      boolean recorded,
      int rateHz,
      int farChannels,
      Settings settings)
      throws IOException {
    this.router = router;
    DeviceRequest request = router.request();
    alwaysAwake = recorded || farFile != null;
    playback = farFile == null ? null : new FilePlayback(farFile);
    backend = Backends.choose(system, request, rateHz, farChannels, settings, changes::release);
    patchbay = new Patchbay(system, backend, router, news::add);
    announcer = new Announcer(system, router);
    reservation = request.virtual() ? Backends.reserveVirtualMicrophone(system) : null;
    system.onChange(changes::release);
    devices.setDaemon(true);
    devices.setUncaughtExceptionHandler((thread, fault) -> failure = fault);
  }

  /** The rate of the output that the far end plays on, as far as the canceller can follow it. */
  public static int naturalRateHz(SoundSystem system, Routing routing) throws IOException {
    Endpoint far = routing.far();
    Endpoint output =
        far == null
            ? routing.speaker()
            : system.inventory().outputs().first(far::hears).orElse(null);
    int rateHz = output == null ? 0 : system.rateHzOf(output);
    return rateHz < EchoCanceller.MIN_RATE_HZ
        ? EchoCanceller.MAX_RATE_HZ
        : Math.min(EchoCanceller.MAX_RATE_HZ, rateHz);
  }

  /** Warms up and opens the devices. Returns false if a stop was asked for first. */
  public boolean start(BooleanSupplier stopAsked) throws IOException, InterruptedException {
    PipelineWarmUp.run(pipeline().spare(), stopAsked);
    if (stopAsked.getAsBoolean()) {
      return false;
    }
    engine = new AudioThread("engine", backend.engine());
    devices.start();
    while (!opened.await(START_POLL_MS, MILLISECONDS)) {
      throwAnyFailure();
      if (stopAsked.getAsBoolean()) {
        return false;
      }
    }
    return true;
  }

  private void tendDevices() {
    try (backend;
        announcer;
        patchbay) {
      patchbay.open(playback, alwaysAwake);
      opened.countDown();
      long changedNanos = System.nanoTime();
      while (!stopped) {
        boolean answered = patchbay.tend(alwaysAwake || announcer.busy());
        announcer.tend();
        if (changes.tryAcquire(answered ? tendMs(changedNanos) : TEND_MS, MILLISECONDS)) {
          changes.drainPermits();
          changedNanos = System.nanoTime();
        }
      }
    } catch (IOException | InterruptedException e) {
      failure = e;
    }
  }

  private long tendMs(long changedNanos) {
    if (announcer.busy() || System.nanoTime() - changedNanos < SETTLING_NANOS) {
      return SETTLING_TEND_MS;
    }
    return asleep() ? ASLEEP_TEND_MS : TEND_MS;
  }

  private void throwAnyFailure() throws IOException {
    Throwable fault = failure;
    if (fault instanceof IOException) {
      throw new IOException(fault.getMessage(), fault);
    }
    if (fault != null || !Objects.requireNonNull(engine).alive()) {
      throw new IllegalStateException("a thread of the call has ended: " + fault, fault);
    }
  }

  /**
   * Passes on the news of devices and reads the far end's file; call it about ten times a second.
   *
   * @return false once the far end's file has been played
   */
  public boolean supervise(Consumer<String> listener) throws IOException {
    throwAnyFailure();
    for (String line; (line = news.poll()) != null; ) {
      listener.accept(line);
    }
    return playback == null || playback.refill();
  }

  /** The devices that are in use, or would be. */
  public Routing routing() {
    return patchbay.routing();
  }

  /** The devices that the canceller last heard. */
  public Routing lastAwakeRouting() {
    return patchbay.lastAwakeRouting();
  }

  /** Any thread: whether the devices are released, as no program records the virtual microphone. */
  public boolean asleep() {
    return pipeline().asleep();
  }

  /** For the user. */
  public String backendDescription() {
    return backend.description();
  }

  /** Any thread. */
  public boolean serverGone() {
    return patchbay.serverGone();
  }

  /** Any thread: as {@link Router#choose}. */
  public void choose(Router.Role role, String id) {
    router.choose(role, id);
    changes.release();
  }

  public Router router() {
    return router;
  }

  /**
   * Any thread: plays a mono sound at the call's rate on the far end's loudspeaker, as another
   * program would. The result completes when its echo has died away.
   */
  public CompletableFuture<?> announce(AudioSource sound) {
    CompletableFuture<?> played = announcer.play(sound);
    changes.release();
    return played;
  }

  public Pipeline pipeline() {
    return backend.pipeline();
  }

  /** Stops the sound, and has the devices closed meanwhile. The taps can still be read. */
  public void stop() {
    if (!stopped) {
      stoppedNanos = System.nanoTime();
      if (engine != null) {
        engine.close();
      }
      stopped = true;
      changes.release();
    }
  }

  @Override
  public void close() throws IOException {
    stop();
    try (reservation) {
      NANOSECONDS.timedJoin(devices, stoppedNanos + CLOSING_NANOS - System.nanoTime());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
