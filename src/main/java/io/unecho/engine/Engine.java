package io.unecho.engine;

import io.unecho.dsp.Kernels;
import io.unecho.dsp.PartitionedSignal;
import io.unecho.dsp.Rows;
import io.unecho.filter.BlockFilter;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Cuts a stream into frames of one block, and sends each through the stages. */
public final class Engine {
  /** Louder samples are cut to this, so that no sum of squares can overflow. */
  private static final float LOUDEST = 64;

  /**
   * A frame with less energy, 180 dB under full scale, counts as silence: its powers turn denormal.
   */
  private static final float QUIETEST = 1e-18f;

  private static final float FULL_SCALE = 32767f / 32768;

  private final EngineOptions options;
  private final LinearStage linear;
  private final @Nullable BandSplit bands;
  private final @Nullable Suppressor suppressor;
  private final StatusMeter meter;
  private final float[] lowOut;

  /** For a stereo far end, mid and side: they are far less alike than left and right. */
  private final float[][] farFrame;

  private final float[] micFrame;
  private final float[] outFrame;
  private int filled;
  private volatile boolean frozen;

  /** {@code filters} makes the adaptive filter for the aligned far-end channels. */
  public Engine(EngineOptions options, Function<PartitionedSignal[], BlockFilter> filters) {
    this.options = options;
    int frame = options.blockSamples() * options.decimation();
    farFrame = new float[options.farChannels()][frame];
    micFrame = new float[frame];
    outFrame = new float[frame];
    linear = new LinearStage(options, filters);
    bands = options.decimation() > 1 ? new BandSplit(options) : null;
    suppressor = options.suppress() ? new Suppressor(options) : null;
    lowOut = new float[options.blockSamples()];
    meter = new StatusMeter(options);
  }

  /** Takes {@code frames} frames of interleaved far end and of microphone, and gives as many. */
  public void process(float[] far, float[] mic, float[] out, int frames) {
    for (int at = 0; at < frames; ) {
      int count = Math.min(frames - at, micFrame.length - filled);
      takeFar(far, at, count);
      takeMic(mic, at, count);
      System.arraycopy(outFrame, filled, out, at, count);
      at += count;
      filled += count;
      if (filled == micFrame.length) {
        filled = 0;
        processFrame();
      }
    }
  }

  private void takeFar(float[] far, int at, int count) {
    float[] mid = farFrame[0];
    if (farFrame.length == 1) {
      copySane(far, at, mid, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      float left = sane(far[2 * (at + i)]);
      float right = sane(far[2 * (at + i) + 1]);
      mid[filled + i] = (left + right) / 2;
      farFrame[1][filled + i] = (left - right) / 2;
    }
  }

  private void takeMic(float[] mic, int at, int count) {
    if (copySane(mic, at, micFrame, count)) {
      return;
    }
    int clipped = 0;
    for (int i = 0; i < count; i++) {
      clipped += Math.abs(micFrame[filled + i]) >= FULL_SCALE ? 1 : 0;
    }
    meter.countClipped(clipped);
  }

  /** Returns whether the samples were so plainly ordinary that none had to be looked at. */
  private boolean copySane(float[] from, int at, float[] frame, int count) {
    System.arraycopy(from, at, frame, filled, count);
    float energy = Kernels.BEST.dot(from, at, from, at, count);
    if (energy < FULL_SCALE * FULL_SCALE) {
      return true;
    }
    for (int i = filled; i < filled + count; i++) {
      frame[i] = sane(frame[i]);
    }
    return false;
  }

  private static float sane(float sample) {
    float size = Math.abs(sample);
    if (size <= LOUDEST) {
      return sample;
    }
    return Float.isFinite(sample) ? Math.copySign(LOUDEST, sample) : 0;
  }

  private static void hushIfNegligible(float[] frame) {
    if (Rows.energy(frame) < QUIETEST) {
      Arrays.fill(frame, 0);
    }
  }

  private void processFrame() {
    boolean learn = !frozen;
    for (float[] channel : farFrame) {
      hushIfNegligible(channel);
    }
    hushIfNegligible(micFrame);
    if (bands == null) {
      cancel(farFrame, micFrame, learn, outFrame);
    } else {
      bands.split(farFrame, micFrame);
      cancel(bands.lowFar(), bands.lowMic(), learn, lowOut);
      bands.cancelHigh(linear, learn);
      bands.merge(lowOut, suppressor, outFrame);
    }
    meter.update(linear, micFrame, outFrame);
  }

  private void cancel(float[][] far, float[] mic, boolean learn, float[] out) {
    linear.process(far, mic, learn);
    if (suppressor == null) {
      System.arraycopy(linear.output(), 0, out, 0, out.length);
    } else {
      suppressor.process(linear, mic, learn, out);
    }
  }

  public int latencySamples() {
    return (suppressor == null ? 1 : 2) * micFrame.length
        + (bands == null ? 0 : bands.latencySamples());
  }

  public void setFrozen(boolean frozen) {
    this.frozen = frozen;
  }

  public Readings readings() {
    return meter.readings();
  }

  /** The learned response to the mid channel, at the filter's rate, bulk delay included. */
  public float[] echoPath() {
    return linear.echoPath();
  }

  public double filterRateHz() {
    return options.filterRateHz();
  }

  /** Forgets the signals, and undoes the drift that it followed. */
  public void rewind() {
    filled = 0;
    Arrays.fill(outFrame, 0);
    linear.rewind();
    meter.reset();
    if (suppressor != null) {
      suppressor.rewind();
    }
    if (bands != null) {
      bands.rewind();
    }
  }

  /** Returns to the state it was made in. */
  public void reset() {
    rewind();
    linear.forget();
    if (suppressor != null) {
      suppressor.forget();
    }
    if (bands != null) {
      bands.forget();
    }
  }
}
