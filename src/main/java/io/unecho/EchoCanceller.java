package io.unecho;

import io.unecho.engine.Engine;
import io.unecho.engine.frame.EngineOptions;
import java.util.Objects;

/**
 * Removes the echo of a far-end signal from a microphone signal, as a stream.
 *
 * <p>Give {@code process} what was played and what was captured over the same stretch of time, in
 * blocks of any size: the output does not depend on how the stream is cut. It lags the microphone
 * by {@link #latencySamples()}. All memory is taken at creation; {@code process} never allocates,
 * locks, logs or does I/O.
 *
 * <p>One thread at a time calls {@code process}, {@link #reset()} and {@link #echoPath()}. Any
 * thread may call {@link #status()} and {@link #setFrozen}.
 */
public final class EchoCanceller {
  /** The lowest sample rate. */
  public static final int MIN_RATE_HZ = 8000;

  /** The highest sample rate. */
  public static final int MAX_RATE_HZ = 48000;

  private static final float PCM_SCALE = 32768;
  private static final int PCM_CHUNK_FRAMES = 512;

  private final int farChannels;
  private final Engine engine;
  private final float[] farChunk;
  private final float[] micChunk = new float[PCM_CHUNK_FRAMES];

  private EchoCanceller(int rateHz, int farChannels, Settings settings, boolean realTime) {
    this.farChannels = farChannels;
    farChunk = new float[PCM_CHUNK_FRAMES * farChannels];
    engine = newEngine(rateHz, farChannels, settings, realTime);
  }

  static Engine newEngine(int rateHz, int farChannels, Settings settings, boolean realTime) {
    EngineOptions options =
        new EngineOptions(
            rateHz,
            farChannels,
            settings.tailMs(),
            settings.maxDelayMs(),
            settings.correctDrift(),
            settings.helper(),
            settings.suppress(),
            settings.strength(),
            settings.expectEcho(),
            settings.comfortNoise(),
            settings.denoise());
    FilterChoice choice = new FilterChoice(settings, options);
    return new Engine(options, choice::tracker, choice.learners(realTime));
  }

  /** {@return a canceller for a mono far end, with the default settings} */
  public static EchoCanceller create(int rateHz) {
    return create(rateHz, Settings.defaults());
  }

  /** {@return a canceller for a mono far end} */
  public static EchoCanceller create(int rateHz, Settings settings) {
    return create(rateHz, 1, settings);
  }

  /**
   * {@return a canceller for a far end of one or two interleaved channels}
   *
   * @throws IllegalArgumentException if the rate or the channel count is out of range, or the
   *     algorithm cannot run with this tail
   */
  public static EchoCanceller create(int rateHz, int farChannels, Settings settings) {
    return checked(rateHz, farChannels, settings, true);
  }

  /**
   * {@return a canceller that need not keep up with a call} It learns a tail of over half a second
   * as quickly as a short one, and may take longer than real time while it does.
   *
   * @throws IllegalArgumentException as {@link #create(int, int, Settings)} does
   */
  public static EchoCanceller createOffline(int rateHz, int farChannels, Settings settings) {
    return checked(rateHz, farChannels, settings, false);
  }

  private static EchoCanceller checked(
      int rateHz, int farChannels, Settings settings, boolean realTime) {
    if (rateHz < MIN_RATE_HZ || rateHz > MAX_RATE_HZ) {
      throw new IllegalArgumentException(
          "the sample rate must be from 8000 to 48000 Hz, not " + rateHz + ": resample first");
    }
    if (farChannels < 1 || farChannels > 2) {
      throw new IllegalArgumentException(
          "the far end must have 1 or 2 channels, not " + farChannels + ": mix it down first");
    }
    return new EchoCanceller(rateHz, farChannels, settings, realTime);
  }

  /** Cancels all of {@code mic}. Samples run from -1 to 1, and {@code out} may be {@code mic}. */
  public void process(float[] far, float[] mic, float[] out) {
    process(far, mic, out, mic.length);
  }

  /** Cancels the first {@code frames} frames. NaN and infinite samples count as silence. */
  public void process(float[] far, float[] mic, float[] out, int frames) {
    checkLengths(far.length, mic.length, out.length, frames);
    engine.process(far, mic, out, frames);
  }

  /** Cancels all of {@code mic}, as 16-bit samples. {@code out} may be {@code mic}. */
  public void process(short[] far, short[] mic, short[] out) {
    process(far, mic, out, mic.length);
  }

  /** Cancels the first {@code frames} frames of 16-bit samples. */
  public void process(short[] far, short[] mic, short[] out, int frames) {
    checkLengths(far.length, mic.length, out.length, frames);
    for (int at = 0; at < frames; at += PCM_CHUNK_FRAMES) {
      int count = Math.min(PCM_CHUNK_FRAMES, frames - at);
      for (int i = 0; i < count * farChannels; i++) {
        farChunk[i] = far[at * farChannels + i] / PCM_SCALE;
      }
      for (int i = 0; i < count; i++) {
        micChunk[i] = mic[at + i] / PCM_SCALE;
      }
      engine.process(farChunk, micChunk, micChunk, count);
      for (int i = 0; i < count; i++) {
        int rounded = Math.round(micChunk[i] * PCM_SCALE);
        out[at + i] = (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, rounded));
      }
    }
  }

  private void checkLengths(int far, int mic, int out, int frames) {
    Objects.checkFromIndexSize(0, frames, Math.min(far / farChannels, Math.min(mic, out)));
  }

  /** {@return the number of samples by which the output lags the microphone} */
  public int latencySamples() {
    return engine.latencySamples();
  }

  /** Forgets the signals, the delay and the echo path. It stays frozen if it was. */
  public void reset() {
    engine.reset();
  }

  /** Goes back to the start of the stream, but keeps what it has learned: for a second pass. */
  public void rewind() {
    engine.rewind();
  }

  /** Stops or resumes learning. A frozen canceller goes on cancelling with the path it has. */
  public void setFrozen(boolean frozen) {
    engine.setFrozen(frozen);
  }

  /** {@return a new snapshot, at most one block old} */
  public Status status() {
    return new Status(engine.readings());
  }

  /**
   * {@return a copy of the learned impulse response, bulk delay included} It is sampled at {@link
   * #echoPathRateHz()}. For a stereo far end it is the response to both channels playing alike.
   */
  public float[] echoPath() {
    return engine.echoPath();
  }

  /** {@return the rate at which the filter runs: the stream's, or a half or a third of it} */
  public double echoPathRateHz() {
    return engine.filterRateHz();
  }
}
