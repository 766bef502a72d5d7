package io.unecho.engine.align;

import io.unecho.dsp.DelayLine;
import io.unecho.dsp.Emphasis;
import io.unecho.engine.frame.Aligned;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.Guidance;
import java.util.Arrays;

/**
 * The first stage: delays the far end so that its echo falls at the start of the filter.
 *
 * <p>It boosts the treble of both signals. That leaves the path as it is, and keeps strong bass
 * from leaking over the weak bins of the later transforms.
 */
public final class Aligner {
  private final int block;
  private final boolean correctDrift;
  private final Aligned aligned;
  private final DelayTracker delay;
  private final DriftTracker drift;
  private final DelayLine[] lines;
  private final Emphasis[] farEmphasis;
  private final Emphasis micEmphasis = new Emphasis();
  private final float[][] brightFar;
  private final float[] piece;

  /** Each block's result goes into {@code aligned}. */
  public Aligner(EngineOptions options, Aligned aligned) {
    this.aligned = aligned;
    block = options.blockSamples();
    correctDrift = options.correctDrift();
    delay = new DelayTracker(options);
    drift = new DriftTracker(options);
    lines = new DelayLine[options.farChannels()];
    int reach = options.longestDelay() + (options.tailBlocks() + 2) * block;
    Arrays.setAll(lines, channel -> new DelayLine(reach, block));
    farEmphasis = new Emphasis[lines.length];
    Arrays.setAll(farEmphasis, channel -> new Emphasis());
    brightFar = new float[lines.length][block];
    piece = new float[block];
  }

  public void process(float[][] far, float[] mic, Guidance guidance, boolean learn) {
    for (int channel = 0; channel < lines.length; channel++) {
      farEmphasis[channel].apply(far[channel], brightFar[channel]);
      lines[channel].write(brightFar[channel]);
    }
    micEmphasis.apply(mic, aligned.mic);
    for (int i = 0; i < block; i++) {
      aligned.mic[i] -= guidance.offset;
    }
    if (guidance.latenessWeight > 0) {
      drift.measure(guidance.lateness, guidance.latenessWeight);
    }
    delay.heed(guidance);
    double glide = learn && glides() ? drift.advance() : 0;
    int before = delay.wholeSamples();
    aligned.event = delay.search(brightFar[0], aligned.mic, guidance, learn);
    aligned.shift = delay.wholeSamples() - before;
    aligned.startDelay = delay.samples();
    delay.glide(glide);
    aligned.endDelay = delay.samples();
    aligned.delayKnown = delay.found();
    aligned.suspected = delay.suspected();
    aligned.unsupported = delay.unsupported();
    aligned.glides = glides();
    readLines();
  }

  private boolean glides() {
    return correctDrift && delay.canGlide();
  }

  /** After a shift the filter's whole span is read again. */
  private void readLines() {
    int blocks = aligned.shift == 0 ? 1 : aligned.far[0].partitions() + 1;
    for (int channel = 0; channel < lines.length; channel++) {
      for (int age = blocks - 1; age >= 0; age--) {
        lines[channel].read(
            aligned.startDelay + age * block, aligned.endDelay + age * block, piece);
        aligned.far[channel].push(piece);
      }
    }
  }

  /** The lag of the echo's strongest arrival, or NaN. */
  public double echoLagSamples() {
    return delay.echoLagSamples();
  }

  public double driftPpm() {
    return drift.ppm();
  }

  /** A new array: the filter's impulse response with the delay in front. */
  public float[] delayed(float[] taps) {
    int length = delay.wholeSamples() + taps.length;
    float[] path = new float[length];
    DelayLine line = new DelayLine(length, length);
    line.write(Arrays.copyOf(taps, length));
    line.read(delay.samples(), delay.samples(), path);
    return path;
  }

  /** Forgets the signals, and takes the delay back to where it was at the stream's start. */
  public void rewind() {
    for (int channel = 0; channel < lines.length; channel++) {
      lines[channel].clear();
      aligned.far[channel].clear();
      farEmphasis[channel].clear();
    }
    micEmphasis.clear();
    delay.rewind();
  }

  public void forget() {
    delay.reset();
    drift.reset();
  }
}
