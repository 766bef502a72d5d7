package io.unecho.engine;

import io.unecho.dsp.Emphasis;
import io.unecho.dsp.Kernels;
import io.unecho.dsp.PartitionedSignal;
import io.unecho.filter.BlockFilter;
import java.util.Arrays;
import java.util.function.Function;

/**
 * Aligns the far end, runs the chosen adaptive filter under step control, and subtracts its
 * estimate. A Kalman filter shadows it, to judge how much of the error is echo.
 *
 * <p>Both filters see the two signals with their treble boosted. That leaves the path as it is, and
 * keeps strong bass from leaking over the weak bins of the shadow's transforms.
 */
final class LinearStage {
  /** How far off a path is expected to be after a delay jump, as a share of its power. */
  private static final float JUMP_DOUBT = 0.003f;

  private static final float FALSE_ALARM_DOUBT = 1e-4f;

  /** A misalignment from which the delay itself may have changed. */
  private static final float LARGE_CHANGE = 0.15f;

  private final int block;
  private final Alignment alignment;
  private final PartitionedSignal[] far;
  private final BlockFilter filter;
  private final KalmanFilter shadow;
  private final StepControl control;
  private final EchoEvidence evidence;
  private final ChangeTrial trial = new ChangeTrial();
  private final PathKeeper paths;
  private final TapSchedule schedule;
  private final DriftTracker drift;
  private final boolean correctDrift;
  private final EchoGate gate = new EchoGate();
  private final Emphasis[] farEmphasis;
  private final Emphasis micEmphasis = new Emphasis();
  private final Emphasis estimateEmphasis = new Emphasis();
  private final Emphasis shadowEmphasis = new Emphasis();
  private final float[][] brightFar;
  private final float[] brightMic;
  private final float[] error;
  private final float[] estimate;
  private final float[] output;
  private final OffsetTracker offset = new OffsetTracker();
  private int restarts;

  LinearStage(EngineOptions options, Function<PartitionedSignal[], BlockFilter> filters) {
    block = options.blockSamples();
    alignment = new Alignment(options);
    far = alignment.aligned();
    filter = filters.apply(far);
    shadow = new KalmanFilter(far, options.tailBlocks(), options.filterRateHz());
    control = new StepControl();
    schedule = new TapSchedule(options.tailBlocks());
    drift = new DriftTracker(options);
    correctDrift = options.correctDrift();
    evidence = new EchoEvidence(block);
    paths = new PathKeeper(options, filter, shadow);
    farEmphasis = new Emphasis[far.length];
    Arrays.setAll(farEmphasis, channel -> new Emphasis());
    brightFar = new float[far.length][block];
    brightMic = new float[block];
    error = new float[block];
    estimate = new float[block];
    output = new float[block];
  }

  void process(float[][] farBlock, float[] mic, boolean learn) {
    for (int channel = 0; channel < far.length; channel++) {
      farEmphasis[channel].apply(farBlock[channel], brightFar[channel]);
    }
    micEmphasis.apply(mic, brightMic);
    offset.subtractFrom(brightMic);
    align(learn);
    shadow.filter(brightMic);
    shadow.assess();
    evidence.update(far, brightMic, shadow);
    boolean adapt = learn && evidence.farAudible() && !(evidence.exhausted() && echoPresent());
    float step = adapt ? control.step(shadow) : 0;
    step = adapt && trial.holds(shadow.misalignment()) ? 0 : step;
    float[] tapWeights = schedule.next(shadow.tapWeights(), evidence.converged());
    filter.process(
        brightMic, filter.weighsTaps() ? step * schedule.share() : step, tapWeights, error);
    System.arraycopy(brightMic, 0, estimate, 0, block);
    Kernels.BEST.addScaled(estimate, 0, -1, error, 0, block);
    estimateEmphasis.undo(estimate);
    gate.subtract(mic, estimate, echoPresent(), output);
    if (adapt) {
      shadow.learn(evidence.converged());
      supervise();
    }
    offset.update(shadow.error());
  }

  private void align(boolean learn) {
    Alignment.Event event =
        alignment.update(
            brightFar,
            brightMic,
            learn && drifting() ? drift.advance() : 0,
            learn,
            evidence.converged(),
            evidence.cancelling());
    if (alignment.lastShift() != 0) {
      filter.inputsRewritten();
    }
    if (event == Alignment.Event.FOUND) {
      restarts++;
      trial.dismiss();
      paths.restart(evidence.provenByFilter(), alignment.lastShift());
      shadow.expectGain(0);
      evidence.restart();
      control.reset();
    } else if (event == Alignment.Event.JUMPED) {
      paths.restoreKept();
      shadow.expectGain(JUMP_DOUBT * shadow.pathGain());
      control.reset();
    }
  }

  private boolean drifting() {
    return correctDrift && alignment.canGlide();
  }

  double driftPpm() {
    return drift.ppm();
  }

  private void supervise() {
    if (drifting() && shadow.misalignment() < LARGE_CHANGE) {
      shadow.measureLateness(drift);
    }
    StepControl.Leader leader = control.compare(brightMic, error, shadow.error());
    // On a bare tone the filter leads by chasing it, with weights that are no path.
    boolean chasing = leader == StepControl.Leader.FILTER && !alignment.found();
    boolean followed = !chasing && paths.follow(leader);
    if (followed) {
      control.level();
    }
    if (followed && leader != StepControl.Leader.FILTER && shadow.misalignment() > 0) {
      trial.dismiss();
    } else if (trial.acquits(brightMic, error, shadow.error())) {
      paths.follow(StepControl.Leader.FILTER);
      shadow.expectGain(FALSE_ALARM_DOUBT * shadow.pathGain());
      control.level();
    }
    boolean changing = shadow.misalignment() > LARGE_CHANGE;
    if (changing && alignment.found()) {
      alignment.hurry();
    } else if (evidence.cancelling() && alignment.found()) {
      alignment.relax();
    }
    if (paths.keepIfDue(evidence.converged(), changing)) {
      alignment.rememberShape();
    }
    if (alignment.found() && evidence.echoGone() && alignment.unsupported()) {
      alignment.forget();
    }
  }

  /** The microphone less the echo estimate. */
  float[] output() {
    return output;
  }

  /** The microphone less the shadow's estimate. Call it once a block, or never. */
  float[] shadowOutput(float[] mic) {
    System.arraycopy(shadow.estimate(), 0, estimate, 0, block);
    shadowEmphasis.undo(estimate);
    System.arraycopy(mic, 0, error, 0, block);
    Kernels.BEST.addScaled(error, 0, echoPresent() ? -1 : 0, estimate, 0, block);
    return error;
  }

  KalmanFilter shadow() {
    return shadow;
  }

  Alignment alignment() {
    return alignment;
  }

  /** How often learning began anew. */
  int restarts() {
    return restarts;
  }

  long rescues() {
    return filter.rescues();
  }

  boolean echoPresent() {
    return alignment.found() || evidence.provenByFilter();
  }

  boolean farActive() {
    return evidence.farActive();
  }

  boolean nearActive() {
    return evidence.nearActive();
  }

  boolean converged() {
    return evidence.converged();
  }

  float[] echoPath() {
    float[] taps = new float[far[0].partitions() * block];
    filter.readPath(0, taps);
    int length = alignment.delaySamples() + taps.length;
    float[] path = new float[length];
    FarDelayLine line = new FarDelayLine(length, length);
    line.write(Arrays.copyOf(taps, length));
    line.read(alignment.exactDelay(), alignment.exactDelay(), path);
    return path;
  }

  void rewind() {
    alignment.rewind();
    filter.inputsRewritten();
    for (Emphasis emphasis : farEmphasis) {
      emphasis.clear();
    }
    micEmphasis.clear();
    estimateEmphasis.clear();
    shadowEmphasis.clear();
  }

  void forget() {
    alignment.reset();
    filter.reset();
    shadow.reset();
    control.reset();
    evidence.reset();
    paths.reset();
    schedule.reset();
    trial.dismiss();
    drift.reset();
    gate.reset();
    offset.reset();
    restarts = 0;
  }
}
