package io.unecho.live;

import static io.unecho.live.Laptop.RATE;

import io.unecho.testing.Wavs;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * Times a sound from the microphone to the virtual microphone, on private sound servers. Both are
 * recorded at once, and each recording is dated by its promptest burst. It then times waking.
 */
public final class LiveLatency {
  private static final int SECONDS = 10;
  private static final int WAKES = 15;

  @SuppressWarnings("ArrayRecordComponent") // Recordings are never compared.
  private record Recording(float[] samples, double startS) {}

  private LiveLatency() {}

  public static void main(String[] args) throws Exception {
    for (SoundServer.Kind kind : SoundServer.Kind.values()) {
      Path folder = Files.createTempDirectory("unecho");
      try (Laptop laptop = new Laptop(kind, folder)) {
        laptop.unecho("unecho.log", "live");
        laptop.awaitListed("source", "unecho");
        laptop.play("room");
        FutureTask<Recording> said = recordInBackground(laptop.listen("built-in"));
        Process call = laptop.listen("unecho");
        FutureTask<Recording> sent = recordInBackground(call);
        double latencyMs = latencyMs(said.get(), sent.get());
        call.destroy();
        double[] wakeMs = new double[WAKES];
        for (int i = 0; i < WAKES; i++) {
          wakeMs[i] = wakeMs(laptop);
        }
        Arrays.sort(wakeMs);
        System.out.printf(
            Locale.ROOT,
            "%-10s latency %.0f ms, wakes in %.0f ms (at worst %.0f)%n",
            kind,
            latencyMs,
            wakeMs[WAKES / 2],
            wakeMs[WAKES - 1]);
      }
      try (Stream<Path> files = Files.walk(folder)) {
        files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    }
  }

  /** From starting a recorder until it has the first sound, the recorder's own start included. */
  private static double wakeMs(Laptop laptop) throws Exception {
    TimeUnit.SECONDS.sleep(1);
    long start = System.nanoTime();
    Process listener =
        laptop.server.start(laptop.server.program("parec", "--latency-msec=10", "-d", "unecho"));
    while (listener.getInputStream().read() == 0) {}
    double wakeMs = (System.nanoTime() - start) / 1e6;
    listener.destroy();
    return wakeMs;
  }

  private static FutureTask<Recording> recordInBackground(Process listener) {
    FutureTask<Recording> task = new FutureTask<>(() -> record(listener.getInputStream()));
    new Thread(task).start();
    return task;
  }

  /** The first seconds are left out, in which the output's margin settles. */
  private static Recording record(InputStream stream) throws IOException {
    stream.readNBytes(2 * 4 * RATE);
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    byte[] burst = new byte[1 << 16];
    double startS = Double.POSITIVE_INFINITY;
    while (all.size() < 2 * SECONDS * RATE) {
      all.write(burst, 0, stream.read(burst));
      double nowS = (double) System.nanoTime() / TimeUnit.SECONDS.toNanos(1);
      startS = Math.min(startS, nowS - all.size() / 2.0 / RATE);
    }
    return new Recording(Wavs.samples(all.toByteArray()), startS);
  }

  private static double latencyMs(Recording said, Recording sent) {
    int from = SECONDS / 2 * RATE;
    int bestLag = 0;
    double best = 0;
    for (int lag = -RATE; lag < RATE; lag++) {
      double sum = 0;
      for (int i = from; i < from + RATE / 2; i++) {
        sum += said.samples[i] * sent.samples[i + lag];
      }
      bestLag = sum > best ? lag : bestLag;
      best = Math.max(best, sum);
    }
    return 1000 * (sent.startS - said.startS + (double) bestLag / RATE);
  }
}
