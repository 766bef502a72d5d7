package io.unecho.engine.cancel;

import io.unecho.dsp.Emphasis;
import io.unecho.dsp.Kernels;
import io.unecho.engine.frame.Aligned;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.engine.frame.Frame;
import io.unecho.engine.frame.Guidance;
import io.unecho.filter.BlockFilter;

/**
 * The second stage: runs the chosen adaptive filter under step control, and subtracts its estimate.
 * A Kalman filter shadows it, to judge how much of the error is echo.
 */
public final class Canceller {
  /** How far off a path is expected to be after a delay jump, as a share of its power. */
  private static final float JUMP_DOUBT = 0.003f;

  private static final float FALSE_ALARM_DOUBT = 1e-4f;

  /** A misalignment from which the delay itself may have changed. */
  private static final float LARGE_CHANGE = 0.15f;

  private final int block;
  private final Aligned aligned;
  private final Guidance guidance;
  private final Frame frame;
  private final BlockFilter filter;
  private final KalmanFilter shadow;
  private final StepControl control = new StepControl();
  private final EchoEvidence evidence;
  private final ChangeTrial trial = new ChangeTrial();
  private final PathKeeper paths;
  private final TapSchedule schedule;
  private final LatenessMeter lateness;
  private final EchoGate gate = new EchoGate();
  private final Emphasis estimateEmphasis = new Emphasis();
  private final Emphasis shadowEmphasis = new Emphasis();
  private final OffsetTracker offset = new OffsetTracker();
  private final float[] error;
  private final float[] estimate;

  /** Each block comes from {@code aligned}, and its results go into the other two. */
  public Canceller(
      EngineOptions options, BlockFilter filter, Aligned aligned, Guidance guidance, Frame frame) {
    this.filter = filter;
    this.aligned = aligned;
    this.guidance = guidance;
    this.frame = frame;
    block = options.blockSamples();
    shadow = new KalmanFilter(aligned.far, options.tailBlocks(), options.filterRateHz());
    schedule = new TapSchedule(options.tailBlocks());
    lateness = new LatenessMeter(block);
    evidence = new EchoEvidence(block);
    paths = new PathKeeper(options, filter, shadow);
    error = new float[block];
    estimate = new float[block];
  }

  public void process(float[] mic, boolean learn) {
    guidance.clearRequests();
    followAlignment();
    shadow.filter(aligned.mic);
    shadow.assess();
    evidence.update(aligned.far, aligned.mic, shadow);
    boolean adapt = learn && evidence.farAudible() && !(evidence.exhausted() && echoPresent());
    float step = adapt ? control.step(shadow) : 0;
    step = adapt && trial.holds(shadow.misalignment()) ? 0 : step;
    float[] tapWeights = schedule.next(shadow.tapWeights(), evidence.converged());
    filter.process(
        aligned.mic, filter.weighsTaps() ? step * schedule.share() : step, tapWeights, error);
    System.arraycopy(aligned.mic, 0, estimate, 0, block);
    Kernels.BEST.addScaled(estimate, 0, -1, error, 0, block);
    estimateEmphasis.undo(estimate);
    gate.subtract(mic, estimate, echoPresent(), frame.output);
    if (adapt) {
      shadow.learn(evidence.converged());
      supervise();
    }
    offset.update(shadow.error());
    publish(mic);
  }

  private void followAlignment() {
    if (aligned.shift != 0) {
      filter.inputsRewritten();
    }
    if (aligned.event == Aligned.Event.FOUND) {
      trial.dismiss();
      paths.restart(evidence.provenByFilter(), aligned.shift);
      shadow.expectGain(0);
      evidence.restart();
      control.reset();
    } else if (aligned.event == Aligned.Event.JUMPED) {
      paths.restoreKept();
      shadow.expectGain(JUMP_DOUBT * shadow.pathGain());
      control.reset();
    }
  }

  private void supervise() {
    if (aligned.glides && shadow.misalignment() < LARGE_CHANGE) {
      shadow.measureLateness(lateness, guidance);
    }
    StepControl.Leader leader = control.compare(aligned.mic, error, shadow.error());
    // On a bare tone the filter leads by chasing it, with weights that are no path.
    boolean chasing = leader == StepControl.Leader.FILTER && !aligned.delayKnown;
    boolean followed = !chasing && paths.follow(leader);
    if (followed) {
      control.level();
    }
    if (followed && leader != StepControl.Leader.FILTER && shadow.misalignment() > 0) {
      trial.dismiss();
    } else if (trial.acquits(aligned.mic, error, shadow.error())) {
      paths.follow(StepControl.Leader.FILTER);
      shadow.expectGain(FALSE_ALARM_DOUBT * shadow.pathGain());
      control.level();
    }
    boolean changing = shadow.misalignment() > LARGE_CHANGE;
    if (changing && aligned.delayKnown) {
      guidance.search = Guidance.Search.HURRY;
    } else if (evidence.cancelling() && aligned.delayKnown) {
      guidance.search = Guidance.Search.RELAX;
    }
    guidance.pathKept = paths.keepIfDue(evidence.converged(), changing);
    guidance.forgetDelay = aligned.delayKnown && evidence.echoGone() && aligned.unsupported;
  }

  private void publish(float[] mic) {
    guidance.settled = evidence.converged();
    guidance.cancelling = evidence.cancelling();
    guidance.offset = offset.offset();
    System.arraycopy(mic, 0, frame.mic, 0, block);
    System.arraycopy(shadow.estimate(), 0, estimate, 0, block);
    shadowEmphasis.undo(estimate);
    System.arraycopy(mic, 0, frame.helperOutput, 0, block);
    Kernels.BEST.addScaled(frame.helperOutput, 0, echoPresent() ? -1 : 0, estimate, 0, block);
    System.arraycopy(shadow.residualPower(), 0, frame.residualPower, 0, block);
    frame.misalignment = shadow.misalignment();
    frame.echoPresent = echoPresent();
    frame.echoSuspected = aligned.suspected;
    frame.restarted = aligned.event == Aligned.Event.FOUND;
    frame.converged = evidence.converged();
    frame.farActive = evidence.farActive();
    frame.nearActive = evidence.nearActive();
  }

  private boolean echoPresent() {
    return (aligned.delayKnown && !guidance.forgetDelay) || evidence.provenByFilter();
  }

  public long rescues() {
    return filter.rescues();
  }

  /** A new array: the learned response to the first channel, without the delay. */
  public float[] path() {
    float[] taps = new float[aligned.far[0].partitions() * block];
    filter.readPath(0, taps);
    return taps;
  }

  public void rewind() {
    filter.inputsRewritten();
    estimateEmphasis.clear();
    shadowEmphasis.clear();
  }

  public void forget() {
    filter.reset();
    shadow.reset();
    control.reset();
    evidence.reset();
    paths.reset();
    schedule.reset();
    trial.dismiss();
    gate.reset();
    offset.reset();
    guidance.clearRequests();
    guidance.settled = false;
    guidance.cancelling = false;
    guidance.offset = 0;
  }
}
