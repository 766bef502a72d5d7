package io.unecho.engine;

import io.unecho.dsp.Kernels;
import io.unecho.dsp.PartitionedSignal;
import io.unecho.filter.BlockFilter;
import java.util.function.Function;

/**
 * Aligns the far end, runs the chosen adaptive filter under step control, and subtracts its
 * estimate. A Kalman filter shadows it, to judge how much of the error is echo.
 */
final class LinearStage {
  /** The path's expected power gain over the measured ratio of microphone to far end. */
  private static final float GAIN_MARGIN = 2f;

  /** How far off a path is expected to be after a delay jump, as a share of its power. */
  private static final float JUMP_DOUBT = 0.003f;

  /** Share of the microphone's offset that each block corrects. */
  private static final float OFFSET_RATE = 0.01f;

  private final int block;
  private final Alignment alignment;
  private final PartitionedSignal[] far;
  private final BlockFilter filter;
  private final KalmanFilter shadow;
  private final StepControl control;
  private final EchoEvidence evidence;
  private final PathKeeper paths;
  private final EchoGate gate = new EchoGate();
  private final float[] centredMic;
  private final float[] error;
  private final float[] estimate;
  private final float[] output;
  private float offset;
  private int restarts;

  LinearStage(EngineOptions options, Function<PartitionedSignal[], BlockFilter> filters) {
    block = options.blockSamples();
    alignment = new Alignment(options);
    far = alignment.aligned();
    filter = filters.apply(far);
    shadow = new KalmanFilter(far, options.tailBlocks(), options.filterRateHz());
    control = new StepControl();
    evidence = new EchoEvidence(block);
    paths = new PathKeeper(options, filter, shadow);
    centredMic = new float[block];
    error = new float[block];
    estimate = new float[block];
    output = new float[block];
  }

  void process(float[][] farBlock, float[] mic, boolean learn) {
    // No loudspeaker makes a constant offset, so it is kept out of the learning.
    for (int i = 0; i < block; i++) {
      centredMic[i] = mic[i] - offset;
    }
    align(farBlock, learn);
    shadow.filter(centredMic);
    evidence.update(far, centredMic, shadow);
    boolean adapt = learn && evidence.farAudible();
    float step = adapt ? control.step(shadow) : 0;
    filter.process(centredMic, step, shadow.tapWeights(), error);
    System.arraycopy(centredMic, 0, estimate, 0, block);
    Kernels.BEST.addScaled(estimate, 0, -1, error, 0, block);
    gate.subtract(mic, estimate, echoPresent(), output);
    if (adapt) {
      shadow.learn();
      supervise();
    }
    followOffset();
  }

  private void align(float[][] farBlock, boolean learn) {
    Alignment.Event event = alignment.update(farBlock, centredMic, learn, evidence.cancelling());
    if (alignment.lastShift() != 0) {
      filter.inputsRewritten();
    }
    if (event == Alignment.Event.FOUND) {
      restarts++;
      paths.restart(evidence.provenByFilter(), alignment.lastShift());
      shadow.expectGain(GAIN_MARGIN * evidence.micOverFar(far));
      evidence.restart();
      control.reset();
    } else if (event == Alignment.Event.JUMPED) {
      shadow.expectGain(JUMP_DOUBT * paths.restoreKept());
      control.reset();
    }
  }

  private void supervise() {
    switch (control.compare(centredMic, error, shadow.error())) {
      case SHADOW -> paths.copyShadowToFilter();
      case FILTER -> paths.copyFilterToShadow();
      case NEITHER -> {}
    }
    if (shadow.changeCertainty() > 0.5f && !evidence.cancelling()) {
      alignment.hurry();
    } else if (evidence.cancelling() && alignment.found()) {
      alignment.relax();
    }
    if (paths.keepIfDue(evidence.converged(), shadow.changeCertainty() > 0.5f && !evidence.cancelling())) {
      alignment.rememberShape();
    }
    if (alignment.found() && evidence.echoGone()) {
      alignment.forget();
    }
  }

  private void followOffset() {
    float sum = 0;
    for (float sample : shadow.error()) {
      sum += sample;
    }
    offset += OFFSET_RATE * sum / block;
    offset = Math.abs(offset) < 1e-9f ? 0 : offset;
  }

  /** The microphone less the echo estimate. */
  float[] output() {
    return output;
  }

  Alignment alignment() {
    return alignment;
  }

  /** How often learning began anew. */
  int restarts() {
    return restarts;
  }

  float expectedGain() {
    return shadow.expectedGain();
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
    float[] path = new float[alignment.delaySamples() + taps.length];
    System.arraycopy(taps, 0, path, alignment.delaySamples(), taps.length);
    return path;
  }

  void reset() {
    alignment.reset();
    filter.reset();
    shadow.reset();
    control.reset();
    evidence.reset();
    paths.reset();
    gate.reset();
    offset = 0;
    restarts = 0;
  }
}
