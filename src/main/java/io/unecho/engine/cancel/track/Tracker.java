package io.unecho.engine.cancel.track;

import io.unecho.dsp.kernel.Rows;
import io.unecho.engine.cancel.kalman.KalmanFilter;
import io.unecho.engine.frame.Aligned;
import io.unecho.engine.frame.EngineOptions;
import io.unecho.filter.block.BlockFilter;

/**
 * Follows a path with the chosen filter. A Kalman filter shadows it, and sets its step by judging
 * how much of the error is echo. As a helper, the shadow also hands over its path when it is ahead.
 */
public final class Tracker {
  /** How far off the path is expected to be after a false alarm, as a share of its power. */
  private static final float FALSE_ALARM_DOUBT = 1e-4f;

  /** An error this many times all the signals, or this quiet energy, comes from ruined weights. */
  private static final float RUNAWAY = 1e4f;

  private static final float QUIET_ENERGY = 1e-4f;

  private final Aligned aligned;
  private final boolean helped;
  private final BlockFilter filter;
  private final KalmanFilter shadow;
  private final StepControl control;
  private final AdaptationFreeze trial;
  private final TapSchedule schedule;
  private final float[] error;
  private final float[] taps;
  private final float[] moved;

  public Tracker(EngineOptions options, BlockFilter filter, Aligned aligned) {
    this.aligned = aligned;
    this.filter = filter;
    helped = options.helper();
    shadow = new KalmanFilter(aligned.far, options.tailBlocks(), options.filterRateHz(), 0);
    control = new StepControl(options);
    trial = new AdaptationFreeze(options);
    schedule = new TapSchedule(options.tailBlocks());
    error = new float[options.blockSamples()];
    taps = new float[(options.tailBlocks() + 1) * error.length];
    moved = new float[taps.length];
  }

  /** Has the shadow filter the newest block. */
  public void estimate(boolean idle) {
    shadow.filter(aligned.brightMic, idle);
  }

  /** Has the chosen filter take the newest block, and both learn from it if {@code adapt}. */
  public void process(boolean adapt, boolean converged) {
    float step = adapt ? control.step(shadow) : 0;
    step = adapt && trial.holds(shadow.misalignment()) ? 0 : step;
    float[] tapWeights = adapt ? nextTapWeights(converged) : shadow.tapWeights();
    filter.process(
        aligned.brightMic, filter.weighsTaps() ? step * schedule.share() : step, tapWeights, error);
    if (!(Rows.energy(error)
        < RUNAWAY
            * (Rows.energy(aligned.brightMic) + Rows.energy(shadow.estimate()) + QUIET_ENERGY))) {
      clearFilter();
    }
    if (adapt) {
      shadow.learn(converged);
      compare();
    }
  }

  /** The shadow's uncertainty says nothing of a filter that trails it and gets no help. */
  private float[] nextTapWeights(boolean converged) {
    return trailsUnaided()
        ? schedule.next(shadow.prior(), false)
        : schedule.next(shadow.tapWeights(), converged);
  }

  /** Whether the chosen filter has more to learn than its shadow, and will not be handed that. */
  public boolean trailsUnaided() {
    return !helped && control.trails();
  }

  private void clearFilter() {
    Rows.clear(taps);
    for (int channel = 0; channel < aligned.far.length; channel++) {
      filter.writePath(channel, taps);
    }
    System.arraycopy(aligned.brightMic, 0, error, 0, error.length);
  }

  private void compare() {
    StepControl.Leader leader = control.compare(aligned.brightMic, error, shadow.error());
    // On a bare tone the filter leads by chasing it, with weights that are no path.
    boolean chasing = leader == StepControl.Leader.FILTER && !aligned.delayKnown;
    boolean followed = !chasing && follow(leader);
    if (followed) {
      control.level();
    }
    if (followed && leader != StepControl.Leader.FILTER && shadow.misalignment() > 0) {
      trial.dismiss();
    } else if (trial.acquits(aligned.brightMic, error, shadow.error())) {
      follow(StepControl.Leader.FILTER);
      shadow.expectGain(FALSE_ALARM_DOUBT * shadow.pathGain());
      control.level();
    }
  }

  /** Gives the leader's path to the other filter, if it will have it. Returns whether it did. */
  private boolean follow(StepControl.Leader leader) {
    if (leader == StepControl.Leader.NEITHER || (leader != StepControl.Leader.FILTER && !helped)) {
      return false;
    }
    if (leader != StepControl.Leader.SHADOW_BY_DEFAULT && !filter.readyToTrade()) {
      return false;
    }
    for (int channel = 0; channel < aligned.far.length; channel++) {
      if (leader == StepControl.Leader.FILTER) {
        filter.readPath(channel, taps);
        shadow.writePath(channel, taps);
        continue;
      }
      shadow.readPath(channel, taps);
      if (channel == 0) {
        filter.fitTo(taps);
      }
      filter.writePath(channel, taps);
    }
    return true;
  }

  /** Takes on a path that has proved better. */
  public void adopt(float[][] path) {
    filter.fitTo(path[aligned.leadChannel]);
    for (int channel = 0; channel < path.length; channel++) {
      filter.writePath(channel, path[channel]);
      shadow.writePath(channel, path[channel]);
    }
    shadow.reassess();
    trial.dismiss();
    control.reset();
  }

  /** Takes on a path that is expected to be off by the share {@code doubt} of its power. */
  public void restore(float[][] path, float doubt) {
    for (int channel = 0; channel < path.length; channel++) {
      filter.writePath(channel, path[channel]);
      shadow.writePath(channel, path[channel]);
    }
    shadow.expectGain(doubt * shadow.pathGain());
    trial.dismiss();
    control.reset();
  }

  /** Starts anew, from nothing or from the present path {@code shift} taps earlier. */
  public void restart(boolean keepPath, int shift) {
    for (int channel = 0; channel < aligned.far.length; channel++) {
      readPath(channel, taps);
      Rows.clear(moved);
      int count = taps.length - Math.abs(shift);
      if (keepPath && count > 0) {
        System.arraycopy(taps, Math.max(0, shift), moved, Math.max(0, -shift), count);
      }
      filter.writePath(channel, moved);
      shadow.writePath(channel, moved);
    }
    shadow.expectGain(0);
    trial.dismiss();
    control.reset();
  }

  /** The shadow's path is the steadier one, and the quicker to read. */
  public void readPath(int channel, float[] path) {
    if (helped) {
      shadow.readPath(channel, path);
    } else {
      filter.readPath(channel, path);
    }
  }

  /** The chosen filter's error, with its treble boosted. */
  public float[] error() {
    return error;
  }

  public BlockFilter filter() {
    return filter;
  }

  public KalmanFilter shadow() {
    return shadow;
  }

  public void reset() {
    filter.reset();
    shadow.reset();
    control.reset();
    schedule.reset();
    trial.dismiss();
  }
}
