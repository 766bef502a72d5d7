package io.unecho;

import io.unecho.dsp.resample.SincResampler;
import io.unecho.engine.Readings;
import io.unecho.pairing.FarCursor;
import io.unecho.pairing.FarQueue;
import io.unecho.pairing.SampleRing;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.LongSupplier;

/**
 * Removes the echo in a call whose sound is played by one thread and captured by another.
 *
 * <p>The playback thread gives {@code played} each block just before it goes to the loudspeaker.
 * The capture thread gives {@code clean} each block as it comes from the microphone, which is mono.
 * Blocks may be of any size and come in bursts, playback may stop and start, and the two sides may
 * differ in rate and clock. Neither call waits, locks, logs or does I/O, and after {@link #warmUp}
 * neither allocates.
 *
 * <p>Samples are {@code float} from -1 to 1, or 16 bits: {@code short}, little-endian {@code byte},
 * or a {@link ByteBuffer} in its own order. Offsets and lengths count an array's elements.
 */
public final class CallCanceller {
  /** The lowest rate of playback. That of the capture is as for {@link EchoCanceller}. */
  public static final int MIN_PLAYBACK_RATE_HZ = 8000;

  /** The highest rate of playback. */
  public static final int MAX_PLAYBACK_RATE_HZ = 192_000;

  private static final int RING_SECONDS = 8;
  private static final int CHUNK = Pcm.CHUNK_FRAMES;

  private final int playbackRateHz;
  private final int channels;
  private final int captureRateHz;
  private final Settings settings;
  private final LongSupplier clock;
  private final EchoCanceller canceller;
  private final SampleRing ring;
  private final FarCursor cursor;
  private final FarQueue queue;

  /** None where the rates are the same. */
  private final SincResampler[] resamplers;

  private final float[] playedChunk;
  private final float[] resampled;
  private final float[] farChunk;
  private final float[] micChunk = new float[CHUNK];

  CallCanceller(
      int playbackRateHz, int channels, int captureRateHz, Settings settings, LongSupplier clock) {
    this.clock = clock;
    this.playbackRateHz = playbackRateHz;
    this.channels = channels;
    this.captureRateHz = captureRateHz;
    this.settings = settings;
    canceller = EchoCanceller.create(captureRateHz, channels, settings);
    ring = new SampleRing(RING_SECONDS * captureRateHz * channels);
    cursor = new FarCursor(ring, channels, captureRateHz);
    queue = new FarQueue(cursor);
    resamplers = new SincResampler[playbackRateHz == captureRateHz ? 0 : channels];
    Arrays.setAll(
        resamplers,
        channel -> SincResampler.forCalls((double) playbackRateHz / captureRateHz, CHUNK));
    playedChunk = new float[CHUNK * channels];
    resampled = new float[playedChunk.length];
    farChunk = new float[playedChunk.length];
  }

  /** {@return one for mono sound at one rate, with the default settings} */
  public static CallCanceller create(int rateHz) {
    return create(rateHz, 1, rateHz, Settings.defaults());
  }

  /**
   * {@return one for a playback of one or two interleaved channels}
   *
   * @throws IllegalArgumentException if a rate or the channel count is out of range, or the
   *     algorithm cannot run with this tail
   */
  public static CallCanceller create(
      int playbackRateHz, int playbackChannels, int captureRateHz, Settings settings) {
    if (playbackRateHz < MIN_PLAYBACK_RATE_HZ || playbackRateHz > MAX_PLAYBACK_RATE_HZ) {
      throw new IllegalArgumentException(
          "the playback's rate must be from 8000 to 192000 Hz, not " + playbackRateHz);
    }
    return new CallCanceller(
        playbackRateHz, playbackChannels, captureRateHz, settings, System::nanoTime);
  }

  /** Playback thread: notes what is about to be played. */
  public void played(float[] samples, int offset, int length) {
    take(samples, offset, Pcm.frames(samples, samples.length, offset, length, channels));
  }

  /** Playback thread: notes what is about to be played. */
  public void played(short[] samples, int offset, int length) {
    take(samples, offset, Pcm.frames(samples, samples.length, offset, length, channels));
  }

  /** Playback thread: notes what is about to be played. */
  public void played(byte[] samples, int offset, int length) {
    take(samples, offset, Pcm.frames(samples, samples.length, offset, length, channels));
  }

  /** Playback thread: notes the remaining samples, and leaves the position as it is. */
  public void played(ByteBuffer samples) {
    int at = samples.position();
    take(samples, at, Pcm.frames(samples, samples.limit(), at, samples.remaining(), channels));
  }

  /** The ring is full only while nothing is captured, and then there is no echo to cancel. */
  private void take(Object samples, int at, int frames) {
    if (frames > 0) {
      queue.handing(clock.getAsLong());
    }
    for (int done = 0; done < frames; done += CHUNK) {
      int count = Math.min(CHUNK, frames - done);
      Pcm.read(samples, at + done * channels * Pcm.width(samples), playedChunk, count * channels);
      if (resamplers.length == 0) {
        ring.write(playedChunk, count * channels);
      } else {
        resample(count);
      }
    }
  }

  private void resample(int frames) {
    for (int channel = 0; channel < channels; channel++) {
      resamplers[channel].write(playedChunk, channel, channels, frames);
    }
    for (int made = CHUNK; made == CHUNK; ) {
      for (int channel = 0; channel < channels; channel++) {
        made = resamplers[channel].read(resampled, channel, channels, CHUNK);
      }
      ring.write(resampled, made * channels);
    }
  }

  /** Capture thread: removes the echo in place. */
  public void clean(float[] samples, int offset, int length) {
    cancel(samples, offset, Pcm.frames(samples, samples.length, offset, length, 1));
  }

  /** Capture thread: removes the echo in place. */
  public void clean(short[] samples, int offset, int length) {
    cancel(samples, offset, Pcm.frames(samples, samples.length, offset, length, 1));
  }

  /** Capture thread: removes the echo in place. */
  public void clean(byte[] samples, int offset, int length) {
    cancel(samples, offset, Pcm.frames(samples, samples.length, offset, length, 1));
  }

  /** Capture thread: cleans the remaining samples in place, and leaves the position as it is. */
  public void clean(ByteBuffer samples) {
    int at = samples.position();
    cancel(samples, at, Pcm.frames(samples, samples.limit(), at, samples.remaining(), 1));
  }

  private void cancel(Object samples, int at, int frames) {
    Readings readings = canceller.readings();
    cursor.steer(readings.driftPpm(), !Double.isNaN(readings.delayMs()), frames);
    queue.prepare(frames, readings.delayMs(), clock.getAsLong());
    if (cursor.takeMoved()) {
      canceller.expectJump();
    }
    for (int done = 0; done < frames; done += CHUNK) {
      int count = Math.min(CHUNK, frames - done);
      int place = at + done * Pcm.width(samples);
      queue.read(farChunk, count);
      Pcm.read(samples, place, micChunk, count);
      canceller.process(farChunk, micChunk, micChunk, count);
      Pcm.write(micChunk, count, samples, place);
    }
  }

  /**
   * Has the JIT compile all that a call needs, as {@link EchoCanceller#warmUp} does. Any thread.
   *
   * @return whether it now runs without allocating
   */
  public boolean warmUp() {
    CallCanceller spare =
        new CallCanceller(playbackRateHz, channels, captureRateHz, settings, clock);
    return WarmUp.untilClean(WarmUp.of(spare, playbackRateHz, channels, captureRateHz));
  }

  /** Any thread: as {@link EchoCanceller#setBypass}. */
  public void setBypass(boolean bypass) {
    canceller.setBypass(bypass);
  }

  /** Any thread: as {@link EchoCanceller#setDenoise}. */
  public void setDenoise(boolean denoise) {
    canceller.setDenoise(denoise);
  }

  /** Any thread: as {@link EchoCanceller#setStrength}. */
  public void setStrength(double strength) {
    canceller.setStrength(strength);
  }

  /** The canceller within, which belongs to the capture thread. */
  EchoCanceller canceller() {
    return canceller;
  }

  /** {@return the number of samples by which what {@code clean} gives lags what it is given} */
  public int latencySamples() {
    return canceller.latencySamples();
  }

  /** {@return a new snapshot, at most one block old} Any thread. */
  public Status status() {
    return canceller.status(cursor.steeredPpm());
  }

  /** {@return what was learned, if anything} Capture thread, or once that has stopped. */
  public Optional<LearnedPath> learnedPath() {
    return canceller.learnedPath();
  }

  /**
   * Starts from a learned path, as {@link EchoCanceller#restore} does. Call it before capturing.
   *
   * @return whether the path was taken
   */
  public boolean restore(LearnedPath path) {
    return canceller.restore(path);
  }
}
