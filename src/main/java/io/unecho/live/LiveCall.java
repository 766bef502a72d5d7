package io.unecho.live;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.unecho.EchoCanceller;
import io.unecho.Settings;
import io.unecho.audio.AudioSource;
import io.unecho.live.device.AudioThread;
import io.unecho.live.device.Endpoint;
import io.unecho.live.device.SoundSystem;
import io.unecho.live.pulse.VirtualMicrophone;
import io.unecho.live.routing.Router;
import io.unecho.live.routing.Routing;
import io.unecho.live.stream.FilePlayback;
import io.unecho.live.stream.Pipeline;
import io.unecho.live.stream.PipelineWarmUp;
import java.io.IOException;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A pipeline running between real devices. A thread of its own deals with the sound system, so that
 * no method here blocks when that hangs. One thread calls all that do not say otherwise.
 */
public final class LiveCall implements AutoCloseable {
  private static final long TEND_MS = 100;
  private static final long SERVER_RETRY_MS = 400;
  private static final long START_POLL_MS = 20;

  /** From a stop until the devices are left as they are, which keeps Ctrl-C under a second. */
  private static final long CLOSING_NANOS = 450_000_000;

  private final Pipeline pipeline;
  private final Settings settings;
  private final @Nullable FilePlayback playback;
  private final @Nullable VirtualMicrophone microphone;
  private final Queue<String> news = new ConcurrentLinkedQueue<>();
  private final Router router;
  private final Patchbay patchbay;
  private final Announcer announcer;
  private final Thread devices = new Thread(this::tendDevices, "unecho devices");
  private final CountDownLatch opened = new CountDownLatch(1);
  private final CountDownLatch stopped = new CountDownLatch(1);
  private @Nullable AudioThread engine;
  private long stoppedNanos;
  private volatile @Nullable Throwable failure;

  /** {@code farFile} is mono and at the rate, and is given exactly if unecho plays the far end. */
  public LiveCall(
      SoundSystem system,
      Router router,
      @Nullable AudioSource farFile,
      int rateHz,
      int farChannels,
      Settings settings)
      throws IOException {
    this.settings = settings;
    boolean virtual = router.request().virtual();
    pipeline = new Pipeline(rateHz, farChannels, settings, virtual || router.first().out() != null);
    playback = farFile == null ? null : new FilePlayback(farFile, pipeline.farIn);
    this.router = router;
    patchbay = new Patchbay(system, router, news::add);
    announcer = new Announcer(system, router);
    microphone = virtual ? system.claimVirtualMicrophone() : null;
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
    PipelineWarmUp.run(pipeline.rateHz(), pipeline.farChannels(), settings, stopAsked);
    if (stopAsked.getAsBoolean()) {
      return false;
    }
    engine = new AudioThread("engine", () -> pipeline.step(System.nanoTime()));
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
    try (announcer;
        patchbay) {
      patchbay.open(pipeline, playback, microphone);
      opened.countDown();
      while (!stopped.await(patchbay.tend() ? TEND_MS : SERVER_RETRY_MS, MILLISECONDS)) {
        announcer.tend();
      }
    } catch (IOException | InterruptedException e) {
      failure = e;
    }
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

  /** The devices that are in use, or were last. */
  public Routing routing() {
    return patchbay.routing();
  }

  /** Any thread. */
  public boolean serverGone() {
    return patchbay.serverGone();
  }

  public Router router() {
    return router;
  }

  /**
   * Any thread: plays a mono sound at the call's rate on the far end's loudspeaker, as another
   * program would. The result completes when its echo has died away.
   */
  public CompletableFuture<?> announce(AudioSource sound) {
    return announcer.play(sound);
  }

  public Pipeline pipeline() {
    return pipeline;
  }

  /** The time that the engine thread has spent working. */
  public double busySeconds() {
    return engine == null ? 0 : engine.busyNanos() / 1e9;
  }

  /** Stops the sound, and has the devices closed meanwhile. The taps can still be read. */
  public void stop() {
    if (stopped.getCount() > 0) {
      stoppedNanos = System.nanoTime();
      stopped.countDown();
      if (engine != null) {
        engine.close();
      }
    }
  }

  @Override
  public void close() throws IOException {
    stop();
    try (microphone) {
      NANOSECONDS.timedJoin(devices, stoppedNanos + CLOSING_NANOS - System.nanoTime());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
