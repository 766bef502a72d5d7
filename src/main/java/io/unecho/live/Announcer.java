package io.unecho.live;

import io.unecho.audio.AudioSource;
import io.unecho.live.device.Endpoint;
import io.unecho.live.device.SoundSystem;
import io.unecho.live.device.Stream;
import io.unecho.live.routing.Router;
import io.unecho.live.stream.FilePlayback;
import java.io.IOException;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/** Plays sounds on the far end's loudspeaker in mid-call, one after another. */
final class Announcer implements AutoCloseable {
  private record Request(FilePlayback sound, int rateHz, CompletableFuture<Boolean> played) {}

  private final SoundSystem system;
  private final Router router;
  private final Queue<Request> requests = new ConcurrentLinkedQueue<>();
  private @Nullable Stream stream;

  Announcer(SoundSystem system, Router router) {
    this.system = system;
    this.router = router;
  }

  /** Any thread. All else is for the one that deals with the sound system. */
  CompletableFuture<?> play(AudioSource sound) {
    Request request =
        new Request(new FilePlayback(sound), sound.rateHz(), new CompletableFuture<>());
    requests.add(request);
    return request.played;
  }

  boolean busy() {
    return !requests.isEmpty();
  }

  /** Call it about ten times a second. */
  void tend() {
    Request request = requests.peek();
    if (request == null) {
      return;
    }
    try {
      if (request.sound.refill()) {
        keepPlaying(request);
        return;
      }
      request.played.complete(true);
    } catch (IOException e) {
      request.played.completeExceptionally(e);
    }
    requests.remove();
    close();
  }

  private void keepPlaying(Request request) throws IOException {
    Endpoint loudspeaker = router.loudspeaker().orElse(null);
    if (loudspeaker == null || (stream != null && !stream.connected())) {
      throw new IOException("there is no loudspeaker to play on: plug one in");
    }
    if (stream == null) {
      stream = system.play(loudspeaker, request.rateHz, request.sound);
    }
  }

  @Override
  public void close() {
    if (stream != null) {
      stream.close();
      stream = null;
    }
  }
}
