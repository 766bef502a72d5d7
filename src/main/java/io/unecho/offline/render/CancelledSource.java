package io.unecho.offline.render;

import io.unecho.audio.AudioSource;
import io.unecho.audio.transform.ChunkedSource;
import io.unecho.monitor.RunMonitor;
import io.unecho.monitor.TalkSpans;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A microphone with its echo removed: as long as it, and aligned with it. */
public final class CancelledSource extends ChunkedSource {
  private final AudioSource far;
  private final Cancellers cancellers;
  private final @Nullable RunMonitor monitor;
  private final boolean withheld;
  private final int chunkFrames;
  private final float[] farChunk;
  private final float[] chunk;
  private long framesIn;
  private long framesOut;
  private int early;
  private @Nullable TalkSpans talk;

  /** The monitor is shown the inputs and the status. A {@code withheld} far end goes no further. */
  public CancelledSource(
      AudioSource far,
      AudioSource mic,
      Cancellers cancellers,
      @Nullable RunMonitor monitor,
      boolean withheld) {
    super(mic);
    this.far = far;
    this.cancellers = cancellers;
    this.monitor = monitor;
    this.withheld = withheld;
    chunkFrames = mic.rateHz() / RunMonitor.LOOKS_A_SECOND;
    chunk = new float[chunkFrames * mic.channels()];
    farChunk = new float[chunkFrames * far.channels()];
    early = cancellers.lead().latencySamples();
  }

  /** Gives {@code spans} the probability of talk after each chunk. */
  public CancelledSource tellingTalk(TalkSpans spans) {
    talk = spans;
    return this;
  }

  /** Past the microphone's end, silence pushes the last samples out of the canceller. */
  @Override
  protected FloatBuffer nextChunk(int wantedFrames) throws IOException {
    int count = source.readPadded(chunk, chunkFrames);
    framesIn += count;
    if (framesOut == framesIn) {
      return END;
    }
    far.readPadded(farChunk, chunkFrames);
    if (monitor != null) {
      monitor.input(farChunk, chunk, count);
    }
    if (withheld) {
      Arrays.fill(farChunk, 0);
    }
    cancellers.process(farChunk, chunk);
    int given = (int) Math.min(chunkFrames - early, framesIn - framesOut);
    FloatBuffer cancelled = FloatBuffer.wrap(chunk, early * channels(), given * channels());
    early = 0;
    framesOut += given;
    // The silence after the end would look like a sudden change in the room.
    if (monitor != null && count == chunkFrames) {
      monitor.status(cancellers.lead().status());
    }
    if (talk != null && count > 0) {
      talk.add((double) framesIn / rateHz(), cancellers.talkProbability());
    }
    return cancelled;
  }
}
