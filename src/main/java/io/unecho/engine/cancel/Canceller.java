package io.unecho.engine.cancel;

import io.unecho.dsp.PreEmphasis;
import io.unecho.dsp.SampleHistory;
import io.unecho.dsp.kernel.Rows;
import io.unecho.engine.cancel.acquire.Acquisition;
import io.unecho.engine.cancel.control.EchoEvidence;
import io.unecho.engine.cancel.control.Supervisor;
import io.unecho.engine.cancel.kalman.FractionalDelayEstimator;
import io.unecho.engine.cancel.kalman.KalmanFilter;
import io.unecho.engine.cancel.solve.BackgroundSolver;
import io.unecho.engine.cancel.subtract.BandGuard;
import io.unecho.engine.cancel.subtract.DcOffsetTracker;
import io.unecho.engine.cancel.subtract.DivergenceGuard;
import io.unecho.engine.cancel.subtract.ErrorCombiner;
import io.unecho.engine.cancel.subtract.FastGain;
import io.unecho.engine.cancel.subtract.ResidualMasking;
import io.unecho.engine.cancel.track.Tracker;
import io.unecho.engine.frame.Aligned;
import io.unecho.engine.frame.AlignerFeedback;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.Frame;
import io.unecho.engine.frame.SignalHistory;
import io.unecho.filter.block.BlockFilter;
import io.unecho.filter.block.Learner;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The second stage: estimates the echo, as the supervisor directs, and subtracts it. */
public final class Canceller {
  private final int block;
  private final boolean kalmanAssists;
  private final Aligned aligned;
  private final AlignerFeedback feedback;
  private final Frame frame;
  private final Tracker tracker;
  private final KalmanFilter kalman;
  private final Acquisition acquisition;
  private final BackgroundSolver solver;
  private final EchoEvidence evidence;
  private final Supervisor supervisor;
  private final FractionalDelayEstimator delayErrors;
  private final ErrorCombiner combiner;
  private final FastGain fastGain;
  private final DivergenceGuard guard;
  private final ResidualMasking masking;
  private final PreEmphasis estimateEmphasis = new PreEmphasis();
  private final PreEmphasis kalmanEmphasis = new PreEmphasis();
  private final PreEmphasis errorEmphasis = new PreEmphasis();
  private final PreEmphasis adaptedEmphasis = new PreEmphasis();
  private final BandGuard bandGuard;
  private final DcOffsetTracker offset;
  private final float[] error;
  private final float[] rivalError;
  private final float[] emphasisedError;
  private final float[] estimate;
  private final float[] taps;

  /** Each block comes from {@code aligned}, and its results go into the other two. */
  public Canceller(
      EngineOptions options,
      BlockFilter filter,
      List<Learner> learners,
      SignalHistory past,
      Aligned aligned,
      AlignerFeedback feedback,
      Frame frame) {
    this.aligned = aligned;
    this.feedback = feedback;
    this.frame = frame;
    block = options.blockSamples();
    kalmanAssists = options.helper();
    tracker = new Tracker(options, filter, aligned);
    kalman = tracker.kalman();
    acquisition = new Acquisition(options, learners, past, aligned);
    evidence = new EchoEvidence(options);
    solver = new BackgroundSolver(options, past, aligned);
    supervisor =
        new Supervisor(options, past, aligned, feedback, tracker, acquisition, solver, evidence);
    delayErrors = new FractionalDelayEstimator(block);
    combiner = new ErrorCombiner(options);
    fastGain = new FastGain(options);
    guard = new DivergenceGuard(options, block);
    bandGuard = new BandGuard(options);
    masking = new ResidualMasking(options);
    estimate = new float[block];
    offset = new DcOffsetTracker(options);
    error = new float[block];
    rivalError = new float[block];
    emphasisedError = new float[block];
    taps = new float[aligned.far[0].partitions() * block];
  }

  public void process(float[] mic, boolean learn) {
    feedback.clearRequests();
    if (aligned.rewritten()) {
      tracker.filter().inputsRewritten();
    }
    supervisor.prepare(learn);
    boolean idle = supervisor.idle();
    boolean assessed =
        !supervisor.inGap() && (!idle || aligned.drifts() || evidence.surprising(kalman.error()));
    if (assessed) {
      kalman.assess();
      evidence.judgeBreadth(kalman.estimatePower());
    } else {
      kalman.passOver();
    }
    evidence.update(aligned.far, aligned.emphasisedMic, kalman);
    boolean adapt = supervisor.mayAdapt() && learn;
    tracker.process(adapt && !idle, supervisor.held(), evidence.converged());
    plainError(tracker.error(), estimateEmphasis, error);
    plainError(kalman.error(), kalmanEmphasis, frame.kalmanError);
    if (kalmanAssists) {
      // Under a voice the choice would be chance, and its flicker is heard.
      combiner.combine(error, frame.kalmanError, !evidence.nearActive() && !supervisor.heldStill());
    }
    review(adapt);
    if (aligned.solved.hasEcho()) {
      Rows.subtract(aligned.mic, aligned.solved.echo, error);
    }
    errorEmphasis.apply(error, emphasisedError);
    supervisor.solve(emphasisedError, learn);
    Rows.subtract(aligned.mic, error, estimate);
    describe();
    subtract(mic);
    guide(adapt && assessed);
  }

  /** Under a hold, least squares improves only the Kalman filter's error, which is not heard. */
  private void review(boolean adapted) {
    System.arraycopy(frame.kalmanError, 0, rivalError, 0, block);
    float[] adaptedError = supervisor.held() ? rivalError : error;
    if (supervisor.acquiring()) {
      acquisition.process(
          aligned.mic, adaptedError, evidence.farActive(), supervisor.learnersMayServe());
    }
    adaptedEmphasis.apply(adaptedError, emphasisedError);
    supervisor.review(adapted, emphasisedError);
  }

  /** The pre-emphasis is taken out of the estimate, so the microphone's own part stays exact. */
  private void plainError(float[] emphasisedError, PreEmphasis emphasis, float[] plain) {
    Rows.subtract(emphasisedError, aligned.emphasisedMic, plain);
    emphasis.undo(plain);
    Rows.add(plain, aligned.mic, plain);
  }

  private void describe() {
    for (int channel = 0; channel < frame.far.length; channel++) {
      SampleHistory far = aligned.far[channel].history();
      System.arraycopy(far.samples(), far.end() - block, frame.far[channel], 0, block);
    }
    System.arraycopy(aligned.mic, 0, frame.mic, 0, block);
    if (!supervisor.echoPresent()) {
      System.arraycopy(aligned.mic, 0, frame.kalmanError, 0, block);
    } else if (!kalmanAssists || supervisor.heldStill()) {
      System.arraycopy(error, 0, frame.kalmanError, 0, block);
    }
    System.arraycopy(kalman.residualPower(), 0, frame.residualPower, 0, block);
    frame.misalignment = muted() || supervisor.heldStill() ? 0 : kalman.misalignment();
    float share =
        aligned.solved.still() ? aligned.solved.residualShare : supervisor.residualShare();
    float masked = masking.of(share, estimate, error);
    frame.masking = aligned.solved.still() || supervisor.held() ? masked : 0;
    frame.surelyVoice = aligned.solved.voice;
    frame.echoPresent = supervisor.echoPresent();
    frame.echoSuspected = aligned.suspected;
    frame.restarted = aligned.event == Aligned.Event.FOUND;
    frame.acquiring = supervisor.acquiring();
    frame.jumpDue = supervisor.jumpDue();
    frame.echoAlone = supervisor.echoAlone();
    frame.inGap = supervisor.inGap();
    frame.throttled = supervisor.throttled();
    frame.converged = evidence.converged() || still();
    frame.farActive = evidence.farActive();
    frame.nearActive = evidence.nearActive();
  }

  /** The offset is no echo, so it stays in the output. */
  private void subtract(float[] mic) {
    if (supervisor.resumed()) {
      fastGain.reset();
      guard.reopen();
    }
    fastGain.apply(estimate, error);
    boolean untouched = !frame.echoPresent && guard.closed();
    guard.subtract(aligned.mic, estimate, frame.echoPresent, frame.error);
    if (still()) {
      // On such an estimate, the gain and the guard could only follow the voice.
      System.arraycopy(error, 0, frame.error, 0, block);
    }
    if (!untouched && !supervisor.held() && !still()) {
      bandGuard.apply(aligned.mic, supervisor.residualShare(), frame.error);
    } else {
      bandGuard.reset();
    }
    if (untouched) {
      System.arraycopy(mic, 0, frame.output, 0, block);
    } else {
      Rows.map(1, frame.error, offset.offset(), frame.output);
    }
  }

  private void guide(boolean adapted) {
    if (adapted && aligned.glides && supervisor.steady()) {
      kalman.measureDelayError(delayErrors, feedback);
    }
    offset.update(supervisor.echoPresent() && !muted() ? error : aligned.mic);
    feedback.offset = offset.offset();
    feedback.settled = evidence.converged();
    feedback.throttled = supervisor.throttled();
    feedback.cancelling = evidence.cancelling() || supervisor.heldStill();
    feedback.echoInPlace = evidence.echoInPlace();
  }

  Supervisor.EchoState state() {
    return supervisor.state();
  }

  public String stateName() {
    return supervisor.held() ? "HELD" : state().name();
  }

  private boolean still() {
    return aligned.solved.still() || supervisor.heldStill();
  }

  private boolean muted() {
    return state() == Supervisor.EchoState.MUTED;
  }

  public void expectJump() {
    supervisor.expectJump();
  }

  public void expectGap(int samples) {
    supervisor.expectGap(samples);
  }

  public long rescues() {
    return tracker.filter().rescues();
  }

  /** The learned response to the first channel, without the delay. The array is used again. */
  public float[] path() {
    supervisor.readPath(taps);
    return taps;
  }

  /** A new array: likewise, with the late echo of a hall. */
  public float[] wholePath() {
    float[] whole = Arrays.copyOf(path(), Math.max(taps.length, solver.wholeTaps()));
    solver.addLateTaps(whole);
    return whole;
  }

  /** The taps of the whole path, or 0 if the filter's tail holds it all. */
  public int lengthenedTaps() {
    return solver.wholeTaps();
  }

  /** New arrays: the path that was last backed up, by channel. */
  public Optional<float[][]> backupPath() {
    return supervisor.backupPath();
  }

  /** After {@link #forget}: keeps a path, to be used once the microphone matches it. */
  public void restore(float[][] taps) {
    supervisor.restore(taps);
  }

  public void rewind() {
    tracker.filter().inputsRewritten();
    supervisor.rewind();
    estimateEmphasis.clear();
    kalmanEmphasis.clear();
    errorEmphasis.clear();
    adaptedEmphasis.clear();
  }

  public void forget() {
    tracker.reset();
    supervisor.reset();
    evidence.reset();
    combiner.reset();
    fastGain.reset();
    guard.reset();
    bandGuard.reset();
    masking.reset();
    offset.reset();
    feedback.clearRequests();
    feedback.settled = false;
    feedback.throttled = false;
    feedback.cancelling = false;
    feedback.echoInPlace = false;
    feedback.offset = 0;
  }
}
