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
import io.unecho.engine.frame.Solved;
import java.util.Arrays;

/**
 * The first stage: delays the far end so that its echo falls at the start of the filter.
 *
 * <p>It pre-emphasises both signals by the same filter. That leaves the path between them as it is,
 * and keeps strong bass from leaking over the weak bins of the later transforms.
 */
public final class Aligner {
  private static final double LEVEL_MEMORY_MS = 1000;

  /**
   * Opposed stereo is all side and no mid. A channel becomes the dominant one at this many times
   * the power.
   */
  private static final float DOMINANCE = 3;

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
  private final float[] emphasised;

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
    levelRate = options.smoothing(LEVEL_MEMORY_MS);
    piece = new float[options.blockSamples()];
    emphasised = new float[piece.length];
  }

  public void process(float[][] far, float[] mic, AlignerFeedback feedback, boolean learn) {
    history.add(far, mic, feedback.offset);
    history.readMic(0, aligned.mic);
    micEmphasis.apply(aligned.mic, aligned.emphasisedMic);
    chooseDominantChannel(far);
    searchEmphasis.apply(far[aligned.dominantChannel], emphasised);
    Solved solved = aligned.solved;
    if (solved.still() || solved.handsOver || (solved.hasDelay() && !delay.found())) {
      assume(solved);
    } else {
      search(feedback, learn);
    }
    aligned.delayKnown = delay.found();
    aligned.delayGuessed = delay.guessed();
    aligned.suspected = expectEcho ? delay.awaited() : delay.hinted();
    aligned.hintedAfterTones = delay.hintedAfterTones();
    aligned.unsupported = delay.unsupported();
    aligned.freshPeak = delay.freshPeak();
    aligned.glides = glides() && !solved.still();
    aligned.driftKnown = drift.engaged();
    readFar();
  }

  private void assume(Solved solved) {
    double glide = solved.endDelay - solved.startDelay;
    drift.assume(glide);
    int before = delay.wholeSamples();
    delay.assume(solved.startDelay, solved.peak, emphasised, aligned.emphasisedMic);
    aligned.event = solved.still() || solved.handsOver ? Aligned.Event.NONE : Aligned.Event.FOUND;
    glideOn(before, glide);
  }

  private void search(AlignerFeedback feedback, boolean learn) {
    if (feedback.delayErrorWeight > 0) {
      drift.measure(feedback.delayError, feedback.delayErrorWeight);
    }
    delay.apply(feedback);
    double glide = learn && glides() ? drift.advance() : 0;
    int before = delay.wholeSamples();
    aligned.event = delay.search(emphasised, aligned.emphasisedMic, feedback, learn);
    glideOn(before, glide);
  }

  private void glideOn(int delayBefore, double glide) {
    aligned.shift = delay.wholeSamples() - delayBefore;
    aligned.startDelay = delay.samples();
    delay.glide(glide);
    aligned.endDelay = delay.samples();
  }

  private boolean glides() {
    return correctDrift && delay.canGlide();
  }

  private void chooseDominantChannel(float[][] far) {
    if (far.length > 1) {
      for (int channel = 0; channel < far.length; channel++) {
        farLevels[channel] +=
            levelRate * (Rows.energy(far[channel]) + Levels.TINY - farLevels[channel]);
      }
      int other = 1 - aligned.dominantChannel;
      if (farLevels[other] > DOMINANCE * farLevels[aligned.dominantChannel]) {
        aligned.dominantChannel = other;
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
        farEmphasis[channel].apply(piece, emphasised);
        aligned.far[channel].push(emphasised);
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
    aligned.dominantChannel = 0;
  }
}
