package io.unecho;

import io.unecho.dsp.kernel.KernelLoader;
import io.unecho.engine.Engine;
import io.unecho.engine.Readings;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.text.Syntax.Amount;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;

/**
 * Removes the echo of a far-end signal from a microphone signal, as a stream.
 *
 * <p>Give {@code process} what was played and what was captured over the same stretch of time, in
 * blocks of any size: the output does not depend on how the stream is cut. It lags the microphone
 * by {@link #latencySamples()}. All memory is taken at creation. {@code process} never locks, logs
 * or does I/O, and after {@link #warmUp} never allocates. Where one thread plays and another
 * captures, use {@link CallCanceller}.
 *
 * <p>The first {@code create} in a JVM takes about two seconds, in which the inner loops are
 * compiled.
 *
 * <p>One thread at a time calls {@code process}, {@link #reset()} and the methods on the path. Any
 * thread may call {@link #status()}, {@link #warmUp()} and the setters.
 */
public final class EchoCanceller {
  /** The lowest sample rate. */
  public static final int MIN_RATE_HZ = 8000;

  /** The highest sample rate. */
  public static final int MAX_RATE_HZ = 48000;

  private final int rateHz;
  private final Settings settings;
  private final int farChannels;
  private final Engine engine;
  private final float[] farChunk;
  private final float[] micChunk = new float[Pcm.CHUNK_FRAMES];

  private EchoCanceller(EngineOptions options, Settings settings, boolean realTime) {
    this.settings = settings;
    rateHz = options.rateHz();
    farChannels = options.farChannels();
    farChunk = new float[Pcm.CHUNK_FRAMES * farChannels];
    engine = newEngine(options, settings, realTime);
  }

  /** For unecho's own file runs. It is no part of the API, and may change in any release. */
  public static EngineOptions engineOptions(int rateHz, int farChannels, Settings settings) {
    return engineOptions(rateHz, farChannels, settings, settings.helper());
  }

  private static EngineOptions engineOptions(
      int rateHz, int farChannels, Settings settings, boolean solves) {
    return new EngineOptions(
        rateHz,
        farChannels,
        settings.tailMs(),
        solves && settings.tailFollowsRoom(),
        settings.maxDelayMs(),
        settings.correctDrift(),
        settings.helper(),
        solves,
        settings.suppress(),
        settings.strength(),
        settings.expectEcho(),
        settings.comfortNoise(),
        settings.denoise(),
        settings.detectTalk());
  }

  /** Likewise no part of the API: a canceller for a file run that has a solver of its own. */
  public static EchoCanceller withoutSolver(
      int rateHz, int farChannels, Settings settings, boolean realTime) {
    check(rateHz, farChannels);
    return new EchoCanceller(
        engineOptions(rateHz, farChannels, settings, false), settings, realTime);
  }

  private static Engine newEngine(EngineOptions options, Settings settings, boolean realTime) {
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
    EchoCanceller canceller = checked(rateHz, farChannels, settings, true);
    WarmUp.once(rateHz, farChannels, () -> checked(rateHz, farChannels, settings, true));
    return canceller;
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
    check(rateHz, farChannels);
    return new EchoCanceller(engineOptions(rateHz, farChannels, settings), settings, realTime);
  }

  private static void check(int rateHz, int farChannels) {
    if (rateHz < MIN_RATE_HZ || rateHz > MAX_RATE_HZ) {
      throw new IllegalArgumentException(
          "the sample rate must be from 8000 to 48000 Hz, not " + rateHz + ": resample first");
    }
    if (farChannels < 1 || farChannels > 2) {
      throw new IllegalArgumentException(
          "the far end must have 1 or 2 channels, not " + farChannels + ": mix it down first");
    }
  }

  /**
   * Cancels all of {@code mic}. Samples run from -1 to 1. {@code out} may be {@code mic}, and
   * {@code far} may be longer than is needed.
   */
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
    process(far, 0, mic, 0, out, 0, frames);
  }

  /** Cancels {@code frames} frames, from an offset in each array. */
  public void process(
      float[] far, int farAt, float[] mic, int micAt, float[] out, int outAt, int frames) {
    checkOffsets(farAt, micAt, outAt);
    checkLengths(far.length - farAt, mic.length - micAt, out.length - outAt, frames);
    convert(far, farAt, mic, micAt, out, outAt, frames);
  }

  /** Cancels {@code frames} frames of 16-bit samples, from an offset in each array. */
  public void process(
      short[] far, int farAt, short[] mic, int micAt, short[] out, int outAt, int frames) {
    checkOffsets(farAt, micAt, outAt);
    checkLengths(far.length - farAt, mic.length - micAt, out.length - outAt, frames);
    convert(far, farAt, mic, micAt, out, outAt, frames);
  }

  /** Cancels {@code frames} frames of little-endian 16-bit samples, from an offset in bytes. */
  public void process(
      byte[] far, int farAt, byte[] mic, int micAt, byte[] out, int outAt, int frames) {
    checkOffsets(farAt, micAt, outAt);
    checkLengths(
        (far.length - farAt) / 2, (mic.length - micAt) / 2, (out.length - outAt) / 2, frames);
    convert(far, farAt, mic, micAt, out, outAt, frames);
  }

  /**
   * Cancels the remaining 16-bit samples of {@code mic}, each buffer in its own byte order. All
   * positions stay as they are, and {@code out} may be {@code mic}.
   */
  public void process(ByteBuffer far, ByteBuffer mic, ByteBuffer out) {
    int frames = Pcm.frames(mic, mic.limit(), mic.position(), mic.remaining(), 1);
    checkLengths(far.remaining() / 2, frames, out.remaining() / 2, frames);
    convert(far, far.position(), mic, mic.position(), out, out.position(), frames);
  }

  /** {@return the frames in one of the canceller's own blocks, which lasts from 4 to 9 ms} */
  public int blockFrames() {
    return engine.blockFrames();
  }

  /**
   * Cancels exactly {@link #blockFrames()} frames. Nothing waits for a block to fill, so the output
   * lags the microphone by that much less than {@link #latencySamples()}.
   *
   * @throws IllegalStateException if {@code process} has left a block partly filled
   */
  public void processBlock(float[] far, float[] mic, float[] out) {
    checkLengths(far.length, mic.length, out.length, blockFrames());
    engine.processBlock(far, mic, out);
  }

  /** The holders are as for {@link Pcm}, and all of one type. */
  void convert(Object far, int farAt, Object mic, int micAt, Object out, int outAt, int frames) {
    int width = Pcm.width(mic);
    for (int done = 0; done < frames; done += Pcm.CHUNK_FRAMES) {
      int count = Math.min(Pcm.CHUNK_FRAMES, frames - done);
      Pcm.read(far, farAt + done * width * farChannels, farChunk, count * farChannels);
      Pcm.read(mic, micAt + done * width, micChunk, count);
      engine.process(farChunk, micChunk, micChunk, count);
      Pcm.write(micChunk, count, out, outAt + done * width);
    }
  }

  private static void checkOffsets(int farAt, int micAt, int outAt) {
    Objects.checkIndex(Math.min(farAt, Math.min(micAt, outAt)), Integer.MAX_VALUE);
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
    engine.controls().frozen = frozen;
  }

  /**
   * Fades to the microphone as it is, at the same latency, or back. Learning goes on meanwhile, so
   * the echo is gone again at once.
   */
  public void setBypass(boolean bypass) {
    engine.controls().bypass = bypass;
  }

  /** Changes {@link Settings#denoise()} in mid-stream. Without the suppressor it does nothing. */
  public void setDenoise(boolean denoise) {
    engine.controls().denoise = denoise;
  }

  /**
   * Changes {@link Settings#strength()} in mid-stream. Without the suppressor it does nothing.
   *
   * @throws IllegalArgumentException if it is not from 0.1 to 10
   */
  public void setStrength(double strength) {
    engine.controls().strength = ((Amount) Setting.STRENGTH.syntax).checked(strength);
  }

  /**
   * Says that the far end has just been moved against the microphone, as when playback restarts. A
   * jump of up to 15 ms is then measured within a syllable, even under a talker.
   */
  public void expectJump() {
    engine.expectJump();
  }

  /**
   * Says that the next {@code frames} frames or so are silence that stands in for lost sound, as
   * after a missed cycle of a sound server. Nothing is learned until their echo has passed, and a
   * jump is then looked for as by {@link #expectJump()}.
   *
   * @throws IllegalArgumentException if {@code frames} is negative, or over a second
   */
  public void expectGap(int frames) {
    if (frames < 0 || frames > rateHz) {
      throw new IllegalArgumentException(
          "a gap lasts from 0 to " + rateHz + " frames, not " + frames + ": call expectJump");
    }
    engine.expectGap(frames);
  }

  /** {@return a new snapshot, at most one block old} */
  public Status status() {
    return status(0);
  }

  Status status(double steeredPpm) {
    return new Status(engine.readings().snapshot(), steeredPpm);
  }

  /** For unecho's own file runs. It is no part of the API, and may change in any release. */
  public Engine engine() {
    return engine;
  }

  /** Only for the thread that calls {@code process}. */
  Readings readings() {
    return engine.readings();
  }

  /**
   * Has the JIT compile all that a canceller like this one needs, on a spare one. Until it has, the
   * canceller keeps up but may allocate. This takes a few seconds, once in a JVM for each rate and
   * algorithm.
   *
   * @return whether it now runs without allocating; false after a minute, or if interrupted
   */
  public boolean warmUp() {
    return WarmUp.untilClean(WarmUp.of(create(rateHz, farChannels, settings), rateHz, farChannels));
  }

  /**
   * {@return why this JVM runs the slower scalar kernels, or nothing if it runs the vector ones}
   */
  public static Optional<String> whyScalar() {
    return KernelLoader.CHOICE.whyScalar();
  }

  /** {@return the last path that proved itself, if one has, for {@link #restore}} */
  public Optional<LearnedPath> learnedPath() {
    return engine.snapshot().map(LearnedPath::new);
  }

  /**
   * Forgets all, as {@link #reset()} does, and starts from a learned path. It is used as soon as
   * the microphone bears it out, at any volume or delay, and is dropped if the echo is another.
   *
   * @return false, with nothing changed, if it is for another rate, channel count or a longer delay
   */
  public boolean restore(LearnedPath path) {
    return engine.restore(path.snapshot);
  }

  /**
   * {@return a copy of the learned impulse response, bulk delay included} It is sampled at {@link
   * #echoPathRateHz()}. For a stereo far end it is the response to both channels playing alike.
   */
  public float[] echoPath() {
    return engine.echoPath();
  }

  /**
   * Writes that response from just before its strongest arrival, cut or padded to the array's
   * length. Unlike {@link #echoPath()} it does not allocate.
   */
  public void readEchoTail(float[] taps) {
    float[] tail = engine.tail();
    Arrays.fill(taps, 0);
    System.arraycopy(tail, 0, taps, 0, Math.min(tail.length, taps.length));
  }

  /** {@return the rate at which the filter runs: the stream's, or a half or a third of it} */
  public double echoPathRateHz() {
    return engine.filterRateHz();
  }
}
