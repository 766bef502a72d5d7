package io.unecho.cli;

import io.unecho.EchoCanceller;
import io.unecho.State;
import io.unecho.audio.AudioSource;
import io.unecho.audio.DerivedSource;
import io.unecho.measure.ErleMeter;
import java.io.IOException;

/**
 * A mono microphone with its echo removed: as long as it, aligned with it, and metered on the way.
 */
final class CancelledSource extends DerivedSource {
  /** Short enough to see each change of state. */
  private static final int CHUNKS_PER_SECOND = 20;

  private final AudioSource far;
  private final EchoCanceller canceller;
  private final ErleMeter meter;
  private final Excerpt excerpt;
  private final float[] farChunk;
  private final float[] chunk;
  private long framesIn;
  private long framesOut;
  private int early;
  private int at;
  private int end;

  CancelledSource(
      AudioSource far, AudioSource mic, EchoCanceller canceller, ErleMeter meter, Excerpt excerpt) {
    super(mic);
    this.far = far;
    this.canceller = canceller;
    this.meter = meter;
    this.excerpt = excerpt;
    chunk = new float[mic.rateHz() / CHUNKS_PER_SECOND];
    farChunk = new float[chunk.length * far.channels()];
    early = canceller.latencySamples();
  }

  @Override
  public int read(float[] samples, int frames) throws IOException {
    int done = 0;
    while (done < frames && (at < end || cancelChunk())) {
      int count = Math.min(frames - done, end - at);
      System.arraycopy(chunk, at, samples, done, count);
      at += count;
      done += count;
    }
    return done;
  }

  /** Past the microphone's end, silence pushes the last samples out of the canceller. */
  private boolean cancelChunk() throws IOException {
    int count = source.readPadded(chunk, chunk.length);
    framesIn += count;
    if (framesOut == framesIn) {
      return false;
    }
    far.readPadded(farChunk, chunk.length);
    meter.far().add(farChunk, 0, count * far.channels());
    meter.mic().add(chunk, 0, count);
    excerpt.addMic(chunk, 0, count);
    canceller.process(farChunk, chunk, chunk);
    if (canceller.status().state() == State.DOUBLE_TALK) {
      meter.markNearTalk();
    }
    at = early;
    early = 0;
    end = (int) Math.min(chunk.length, at + framesIn - framesOut);
    framesOut += end - at;
    meter.out().add(chunk, at, end - at);
    excerpt.addOut(chunk, at, end - at);
    return true;
  }
}
