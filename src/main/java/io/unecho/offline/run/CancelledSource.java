package io.unecho.offline.run;

import io.unecho.audio.AudioSource;
import io.unecho.audio.DerivedSource;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A microphone with its echo removed: as long as it, and aligned with it. */
final class CancelledSource extends DerivedSource {
  private final AudioSource far;
  private final Cancellers cancellers;
  private final @Nullable Witness witness;
  private final boolean withheld;
  private final int chunkFrames;
  private final float[] farChunk;
  private final float[] chunk;
  private long framesIn;
  private long framesOut;
  private int early;
  private int at;
  private int end;

  /** The witness is shown the inputs and the status. A {@code withheld} far end goes no further. */
  CancelledSource(
      AudioSource far,
      AudioSource mic,
      Cancellers cancellers,
      @Nullable Witness witness,
      boolean withheld) {
    super(mic);
    this.far = far;
    this.cancellers = cancellers;
    this.witness = witness;
    this.withheld = withheld;
    chunkFrames = mic.rateHz() / Witness.LOOKS_A_SECOND;
    chunk = new float[chunkFrames * mic.channels()];
    farChunk = new float[chunkFrames * far.channels()];
    early = cancellers.lead().latencySamples();
  }

  @Override
  public int read(float[] samples, int frames) throws IOException {
    int width = channels();
    int done = 0;
    while (done < frames && (at < end || cancelChunk())) {
      int count = Math.min(frames - done, end - at);
      System.arraycopy(chunk, at * width, samples, done * width, count * width);
      at += count;
      done += count;
    }
    return done;
  }

  /** Past the microphone's end, silence pushes the last samples out of the canceller. */
  private boolean cancelChunk() throws IOException {
    int count = source.readPadded(chunk, chunkFrames);
    framesIn += count;
    if (framesOut == framesIn) {
      return false;
    }
    far.readPadded(farChunk, chunkFrames);
    if (witness != null) {
      witness.input(farChunk, chunk, count);
    }
    if (withheld) {
      Arrays.fill(farChunk, 0);
    }
    cancellers.process(farChunk, chunk);
    at = early;
    early = 0;
    end = (int) Math.min(chunkFrames, at + framesIn - framesOut);
    framesOut += end - at;
    // The silence after the end would look like a sudden change in the room.
    if (witness != null && count == chunkFrames) {
      witness.status(cancellers.lead().status());
    }
    return true;
  }
}
