package io.unecho.live.pipewire;

import io.unecho.live.device.Stream;
import io.unecho.live.device.VirtualMicrophone;
import io.unecho.live.stream.CycleOutput;
import io.unecho.live.stream.Pipeline;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** The virtual microphone as a source node of this process, which goes when the process does. */
final class SourceNode implements VirtualMicrophone {
  private static final Map<String, String> PROPERTIES =
      Map.ofEntries(
          Map.entry("media.class", "Audio/Source"),
          Map.entry("node.virtual", "true"),
          Map.entry("node.name", NAME),
          Map.entry("node.description", NAME),
          Map.entry(OWNER, String.valueOf(PROCESS)));

  private final Client client;
  private final Pipeline pipeline;
  private final Runnable onChange;
  private final DefaultSource defaultSource;
  private final CycleOutput output;
  private final PosixSemaphore starved = new PosixSemaphore();
  private final float[] samples;
  private volatile @Nullable NodeStream stream;
  private volatile boolean recorded;

  /** Whether a recording has begun since the engine thread last looked. */
  private final AtomicBoolean begun = new AtomicBoolean();

  SourceNode(Client client, Pipeline pipeline, Runnable onChange) {
    this.client = client;
    this.pipeline = pipeline;
    this.onChange = onChange;
    defaultSource = new DefaultSource(client);
    int rateHz = pipeline.rateHz();
    output = new CycleOutput(pipeline.out, rateHz, pipeline.blockFrames(), pipeline.xruns());
    samples = new float[rateHz];
  }

  @Override
  public Stream open() throws IOException {
    NodeStream.Format format = new NodeStream.Format(pipeline.rateHz(), 1, pipeline.blockFrames());
    client.lock();
    try {
      NodeStream opened = new NodeStream(client, false, PROPERTIES, format, starved);
      Registry registry = new Registry(opened, defaultSource, now -> setRecorded(opened, now));
      stream = opened;
      return new Stream() {
        @Override
        public boolean connected() {
          return opened.connected();
        }

        @Override
        public void close() {
          client.locked(
              () -> {
                registry.destroy();
                opened.destroy();
              });
        }
      };
    } finally {
      client.unlock();
    }
  }

  /** On the loop. */
  private void setRecorded(NodeStream source, boolean now) {
    if (now && !recorded) {
      begun.set(true);
    }
    recorded = now;
    if (!now) {
      // The next program to listen must hear nothing of this call.
      source.flush();
    }
    onChange.run();
  }

  /** Engine thread: queues the result for the server's next cycles. */
  void deliver(int periodFrames) {
    NodeStream source = stream;
    if (source == null || !source.tryAcquire()) {
      output.discard();
      return;
    }
    if (!recorded || begun.getAndSet(false)) {
      starved.takeAll();
      output.discard();
    } else if (pipeline.out.available() > 0) {
      source.readClock();
      int waiting = pipeline.micIn.available();
      int frames =
          output.take(samples, periodFrames, waiting, source.queuedFrames(), starved.takeAll());
      // The rest of a buffer that the server has begun is not counted as queued, so each is short.
      int piece = Math.max(periodFrames / 4, pipeline.blockFrames() / 3);
      for (int at = 0; at < frames; at += piece) {
        source.write(samples, at, Math.min(piece, frames - at));
      }
    }
    source.release();
  }

  @Override
  public boolean recorded() {
    return recorded;
  }

  @Override
  public void claimDefault() {
    defaultSource.claim();
  }

  @Override
  public void restoreDefault() {
    defaultSource.restore();
  }
}
