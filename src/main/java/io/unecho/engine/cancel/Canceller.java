package io.unecho.engine.cancel;

import io.unecho.dsp.PreEmphasis;
import io.unecho.dsp.SampleHistory;
import io.unecho.dsp.kernel.Rows;
import io.unecho.engine.cancel.acquire.Acquisition;
import io.unecho.engine.cancel.control.EchoEvidence;
import io.unecho.engine.cancel.control.Supervisor;
import io.unecho.engine.cancel.kalman.FractionalDelayEstimator;
import io.unecho.engine.cancel.kalman.KalmanFilter;
import io.unecho.engine.cancel.subtract.DcOffsetTracker;
import io.unecho.engine.cancel.subtract.DivergenceGuard;
import io.unecho.engine.cancel.subtract.ErrorCombiner;
import io.unecho.engine.cancel.subtract.FastGain;
import io.unecho.engine.cancel.track.Tracker;
import io.unecho.engine.frame.Aligned;
import io.unecho.engine.frame.AlignerFeedback;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.Frame;
import io.unecho.engine.frame.SignalHistory;
import io.unecho.filter.block.BlockFilter;
import io.unecho.filter.block.Learner;
import java.util.List;
import java.util.Optional;

/** The second stage: estimates the echo, as the supervisor directs, and subtracts it. */
public final class Canceller {
  private final int block;
  private final boolean helped;
  private final Aligned aligned;
  private final AlignerFeedback guidance;
  private final Frame frame;
  private final Tracker tracker;
  private final KalmanFilter shadow;
  private final Acquisition acquisition;
  private final EchoEvidence evidence;
  private final Supervisor supervisor;
  private final FractionalDelayEstimator lateness;
  private final ErrorCombiner helper;
  private final FastGain fastGain;
  private final DivergenceGuard gate;
  private final PreEmphasis estimateEmphasis = new PreEmphasis();
  private final PreEmphasis shadowEmphasis = new PreEmphasis();
  private final DcOffsetTracker offset;
  private final float[] error;
  private final float[] estimate;
  private final float[] taps;

  /** Each block comes from {@code aligned}, and its results go into the other two. */
  public Canceller(
      EngineOptions options,
      BlockFilter filter,
      List<Learner> learners,
      SignalHistory past,
      Aligned aligned,
      AlignerFeedback guidance,
      Frame frame) {
    this.aligned = aligned;
    this.guidance = guidance;
    this.frame = frame;
    block = options.blockSamples();
    helped = options.helper();
    tracker = new Tracker(options, filter, aligned);
    shadow = tracker.shadow();
    acquisition = new Acquisition(options, learners, past, aligned);
    evidence = new EchoEvidence(options);
    supervisor = new Supervisor(options, aligned, guidance, tracker, acquisition, evidence);
    lateness = new FractionalDelayEstimator(block);
    helper = new ErrorCombiner(options);
    fastGain = new FastGain(options);
    gate = new DivergenceGuard(options, block);
    estimate = new float[block];
    offset = new DcOffsetTracker(options);
    error = new float[block];
    taps = new float[aligned.far[0].partitions() * block];
  }

  public void process(float[] mic, boolean learn) {
    guidance.clearRequests();
    if (aligned.rewritten()) {
      tracker.filter().inputsRewritten();
    }
    supervisor.prepare(learn);
    boolean idle = supervisor.idle();
    boolean assessed =
        !supervisor.inGap() && (!idle || aligned.drifts() || evidence.surprising(shadow.error()));
    if (assessed) {
      shadow.assess();
      evidence.judgeBreadth(shadow.estimatePower());
    } else {
      shadow.passOver();
    }
    evidence.update(aligned.far, aligned.brightMic, shadow);
    boolean adapt = supervisor.mayAdapt() && learn;
    tracker.process(adapt && !idle, evidence.converged());
    plainError(tracker.error(), estimateEmphasis, error);
    plainError(shadow.error(), shadowEmphasis, frame.helperError);
    if (helped) {
      // Under a voice the choice would be chance, and its flicker is heard.
      helper.lean(error, frame.helperError, !evidence.nearActive());
    }
    if (supervisor.acquiring()) {
      acquisition.process(aligned.mic, error, evidence.farActive(), supervisor.learnersMayServe());
    }
    supervisor.review(adapt);
    describe();
    subtract(mic);
    guide(adapt && assessed);
  }

  /** The boost is taken out of the estimate, so the microphone's own part stays exact. */
  private void plainError(float[] brightError, PreEmphasis emphasis, float[] plain) {
    Rows.subtract(brightError, aligned.brightMic, plain);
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
      System.arraycopy(aligned.mic, 0, frame.helperError, 0, block);
    } else if (!helped) {
      System.arraycopy(error, 0, frame.helperError, 0, block);
    }
    System.arraycopy(shadow.residualPower(), 0, frame.residualPower, 0, block);
    frame.misalignment = muted() ? 0 : shadow.misalignment();
    frame.echoPresent = supervisor.echoPresent();
    frame.echoSuspected = aligned.suspected;
    frame.restarted = aligned.event == Aligned.Event.FOUND;
    frame.acquiring = supervisor.acquiring();
    frame.jumpDue = supervisor.jumpDue();
    frame.inGap = supervisor.inGap();
    frame.resting = supervisor.resting();
    frame.converged = evidence.converged();
    frame.farActive = evidence.farActive();
    frame.nearActive = evidence.nearActive();
  }

  /** The offset is no echo, so it stays in the output. */
  private void subtract(float[] mic) {
    if (supervisor.resumed()) {
      fastGain.reset();
      gate.reopen();
    }
    Rows.subtract(aligned.mic, error, estimate);
    fastGain.apply(estimate, error);
    boolean untouched = !frame.echoPresent && gate.closed();
    gate.subtract(aligned.mic, estimate, frame.echoPresent, frame.error);
    if (untouched) {
      System.arraycopy(mic, 0, frame.output, 0, block);
    } else {
      Rows.map(1, frame.error, offset.offset(), frame.output);
    }
  }

  private void guide(boolean adapted) {
    if (adapted && aligned.glides && supervisor.steady()) {
      shadow.measureLateness(lateness, guidance);
    }
    offset.update(supervisor.echoPresent() && !muted() ? error : aligned.mic);
    guidance.offset = offset.offset();
    guidance.settled = evidence.converged();
    guidance.resting = supervisor.resting();
    guidance.cancelling = evidence.cancelling() && !supervisor.relocating();
    guidance.echoInPlace = evidence.echoInPlace() && !supervisor.relocating();
  }

  Supervisor.State state() {
    return supervisor.state();
  }

  private boolean muted() {
    return state() == Supervisor.State.MUTED;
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

  /** New arrays: the path that was last put by, by channel. */
  public Optional<float[][]> keptPath() {
    return supervisor.keptPath();
  }

  /** After {@link #forget}: keeps a path, to be used once the microphone bears it out. */
  public void restore(float[][] taps) {
    supervisor.restore(taps);
  }

  public void rewind() {
    tracker.filter().inputsRewritten();
    supervisor.rewind();
    estimateEmphasis.clear();
    shadowEmphasis.clear();
  }

  public void forget() {
    tracker.reset();
    supervisor.reset();
    evidence.reset();
    helper.reset();
    fastGain.reset();
    gate.reset();
    offset.reset();
    guidance.clearRequests();
    guidance.settled = false;
    guidance.resting = false;
    guidance.cancelling = false;
    guidance.echoInPlace = false;
    guidance.offset = 0;
  }
}
