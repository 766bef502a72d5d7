package io.unecho.engine.align;

import io.unecho.dsp.PreEmphasis;
import io.unecho.dsp.kernel.Rows;
import io.unecho.dsp.resample.DelayLine;
import io.unecho.engine.frame.Aligned;
import io.unecho.engine.frame.AlignerFeedback;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.Levels;
import io.unecho.engine.frame.PathSnapshot;
import io.unecho.engine.frame.SignalHistory;
import java.util.Arrays;

/**
 * The first stage: delays the far end so that its echo falls at the start of the filter.
 *
 * <p>It boosts the treble of both signals. That leaves the path as it is, and keeps strong bass
 * from leaking over the weak bins of the later transforms.
 */
public final class Aligner {
  private static final double LEVEL_MEMORY_MS = 1000;

  /**
   * Opposed stereo is all side and no mid. A channel takes the lead at this many times the power.
   */
  private static final float CLEAR_LEAD = 3;

  private final boolean correctDrift;
  private final boolean expectEcho;
  private final Aligned aligned;
  private final DelayTracker delay;
  private final DriftTracker drift;
  private final AlignedHistory history;
  private final PreEmphasis[] farEmphasis;
  private final PreEmphasis searchEmphasis = new PreEmphasis();
  private final PreEmphasis micEmphasis = new PreEmphasis();
  private final float[] farLevels;
  private final float levelRate;
  private final float[] piece;
  private final float[] bright;

  /** Each block's result goes into {@code aligned}. */
  public Aligner(EngineOptions options, Aligned aligned) {
    this.aligned = aligned;
    correctDrift = options.correctDrift();
    expectEcho = options.expectEcho();
    delay = new DelayTracker(options);
    drift = new DriftTracker(options);
    history = new AlignedHistory(options);
    farEmphasis = new PreEmphasis[options.farChannels()];
    Arrays.setAll(farEmphasis, channel -> new PreEmphasis());
    farLevels = new float[farEmphasis.length];
    levelRate = options.shareOf(LEVEL_MEMORY_MS);
    piece = new float[options.blockSamples()];
    bright = new float[piece.length];
  }

  public void process(float[][] far, float[] mic, AlignerFeedback guidance, boolean learn) {
    history.add(far, mic, guidance.offset);
    history.readMic(0, aligned.mic);
    micEmphasis.apply(aligned.mic, aligned.brightMic);
    chooseLeadChannel(far);
    searchEmphasis.apply(far[aligned.leadChannel], bright);
    if (guidance.latenessWeight > 0) {
      drift.measure(guidance.lateness, guidance.latenessWeight);
    }
    delay.heed(guidance);
    double glide = learn && glides() ? drift.advance() : 0;
    int before = delay.wholeSamples();
    aligned.event = delay.search(bright, aligned.brightMic, guidance, learn);
    aligned.shift = delay.wholeSamples() - before;
    aligned.startDelay = delay.samples();
    delay.glide(glide);
    aligned.endDelay = delay.samples();
    aligned.delayKnown = delay.found();
    aligned.delayGuessed = delay.guessed();
    aligned.suspected = expectEcho ? delay.awaited() : delay.hinted();
    aligned.unsupported = delay.unsupported();
    aligned.freshPeak = delay.freshPeak();
    aligned.glides = glides();
    aligned.driftKnown = drift.engaged();
    readFar();
  }

  private boolean glides() {
    return correctDrift && delay.canGlide();
  }

  private void chooseLeadChannel(float[][] far) {
    if (far.length > 1) {
      for (int channel = 0; channel < far.length; channel++) {
        farLevels[channel] +=
            levelRate * (Rows.energy(far[channel]) + Levels.TINY - farLevels[channel]);
      }
      int other = 1 - aligned.leadChannel;
      if (farLevels[other] > CLEAR_LEAD * farLevels[aligned.leadChannel]) {
        aligned.leadChannel = other;
      }
    }
  }

  /** After a shift the filter's whole span is read again. */
  private void readFar() {
    history.setDelay(aligned.startDelay, aligned.endDelay);
    int blocks = aligned.rewritten() ? aligned.far[0].partitions() + 1 : 1;
    for (int channel = 0; channel < farEmphasis.length; channel++) {
      for (int age = blocks - 1; age >= 0; age--) {
        history.readFar(channel, age, piece);
        farEmphasis[channel].apply(piece, bright);
        aligned.far[channel].push(bright);
      }
    }
  }

  public SignalHistory past() {
    return history;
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

  /** Taps, with the delay at which they apply. */
  public PathSnapshot placed(float[][] taps) {
    return delay.placed(taps);
  }

  public void restore(PathSnapshot known) {
    delay.restore(known);
  }

  /** Forgets the signals, and takes the delay back to where it was at the stream's start. */
  public void rewind() {
    for (int channel = 0; channel < farEmphasis.length; channel++) {
      aligned.far[channel].clear();
      farEmphasis[channel].clear();
    }
    history.clear();
    searchEmphasis.clear();
    micEmphasis.clear();
    delay.rewind();
  }

  public void forget() {
    delay.reset();
    drift.reset();
    Rows.clear(farLevels);
    aligned.leadChannel = 0;
  }
}
